// What a port's function is given and may return, judged in the test's own process.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isLapacks, ROUTINE_KEYS, ROUTINES, SUITES } from "../../../harness/kinds/index.ts";
import { requestOf, resultOf } from "../../../harness/targets/exec/wire.ts";
import { callOf } from "../../../harness/targets/port/bindings/index.ts";
import { moduleTarget } from "../../../harness/targets/port/module.ts";
import { parseTarget } from "../../../harness/targets/spec.ts";
import { toRows, transposed } from "../../../src/core/matrix.ts";
import { davidson, dmrgParticle, eigh } from "../../../src/index.ts";
import { builtinTarget, judgeAll, notPassed, resultsOf } from "../../support/judge.js";

const source = { precision: "d", type: 13, order: 6, seed: [1, 2, 3, 5] };
const steps = SUITES.drivers.steps.filter(({ routine }) => routine === "eigh");
const judged = (definition, more = {}) => judgeAll(moduleTarget(definition), { ...source, ...more }, { steps });
const flipped = (rows) => Array.from(rows[0], (_, i) => rows.map((row) => row[i]));
const changing = (change, conventions) => ({ conventions, eigh: async (matrix) => change(eigh(matrix)) });

test.each([
  ["our own eigh", { eigh, conventions: { precisions: ["z"], extremeScales: true } }, { precision: "z" }],
  ["a default export", { default: eigh }],
  ["columns", changing(({ values, vectors }) => ({ values, vectors: flipped(vectors) }), { vectors: "columns" })],
  [
    "flat arrays",
    changing(({ values, vectors }) => ({ values, vectors: vectors.flatMap((z) => [...z]) }), { layout: "flat" }),
  ],
  [
    "descending",
    changing(({ values, vectors }) => ({ values: values.reverse(), vectors: vectors.reverse() }), {
      order: "descending",
    }),
  ],
  [
    "long vectors",
    changing(({ values, vectors }) => ({ values, vectors: vectors.map((z) => z.map((x) => 3 * x)) }), {
      normalized: false,
    }),
  ],
  ["a port that spoils its input", { eigh: (matrix) => [eigh(matrix), matrix[0].fill(0)][0] }],
])("%s passes by its conventions", async (_name, definition, more) => {
  const verdicts = await judged(definition, more);
  expect(resultsOf(verdicts).length).toBeGreaterThan(5);
  expect(notPassed(verdicts)).toEqual([]);
});

test("a convention that is not declared is not forgiven", async () => {
  const checks = async (change) => notPassed(await judged(changing(change))).map(({ check }) => check);
  expect(await checks(({ values, vectors }) => ({ values: values.reverse(), vectors: vectors.reverse() }))).toContain(
    "order",
  );
  expect(
    await checks(({ values, vectors }) => ({ values, vectors: vectors.map((z) => z.map((x) => 3 * x)) })),
  ).toContain("orthogonality");
});

test.each([
  [() => undefined, "is a return missing?"],
  [({ values, vectors }) => [values, vectors], "an object such as { values, vectors } is due"],
  [({ values, vectors }) => ({ w: values, vectors }), "an object with w, vectors, and needs the key values"],
  [({ values }) => ({ values, vectors: new (class Matrix {})() }), "it is a Matrix. Convert it to an array"],
  [({ vectors }) => ({ values: vectors, vectors }), "return its diagonal"],
  [({ values, vectors }) => ({ values, vectors: flipped(vectors) }), 'Declare vectors: "columns"'],
  [({ values, vectors }) => ({ values, vectors: vectors.slice(1) }), "it is 5×6 where 6×6 is due"],
  [({ values, vectors }) => ({ values: values.slice(1), vectors: vectors.slice(1) }), "5 returned where 6 are due"],
  [() => Promise.reject(new Error("stuck at row 4")), "threw stuck at row #: stuck at row 4"],
])("wrong result %# gets a message that names the likely mistake", async (change, message) => {
  const { cause, detail } = (await judged(changing(change)))["eigh:V"].failure;
  expect(`${cause}: ${detail}`).toContain(message);
});

test.each([
  [{ solve: eigh }, "neither eigh nor a routine that `eigencheck list` shows. It has solve"],
  [{ eigh, conventions: { vector: "rows" } }, 'conventions has no "vector"'],
])("bad definition %# is refused", (definition, message) => {
  expect(() => moduleTarget(definition)).toThrow(message);
});

test("every routine of the catalogue can be offered by a port", async () => {
  // Each passes on the built-in answer, in the shapes that the guide to ports gives.
  let posed;
  const table = (a) => a && toRows(a);
  function routine() {
    const { vectors, unitary, tridiagonal, reflectors, blocks, state, exchange, ...rest } = builtinTarget.solve(posed);
    const { reduced, transform, factor, deflation, enclosures, roots } = rest;
    const { sites, center } = state ?? {};
    return {
      ...{ ...rest, ...tridiagonal, ...blocks, center, vectors: vectors && table(transposed(vectors)) },
      ...{ unitary: table(unitary), reflectors: table(reflectors?.matrix), tau: reflectors?.tau },
      ...{
        reduced: table(reduced),
        transform: table(transform),
        factor: table(factor),
        ...deflation,
        ...enclosures,
        ...roots,
      },
      exchange: state && transposed({ rows: sites.length, columns: sites.length, re: exchange, im: null }).re,
      bonds: sites?.slice(1).map(([up]) => up.rows),
      state: sites?.flat().flatMap((a) => [...transposed(a).re]),
    };
  }
  const port = moduleTarget({
    conventions: { precisions: ["d", "z"] },
    ...Object.fromEntries(ROUTINE_KEYS.map((name) => [name, routine])),
  });
  const target = {
    lacks: port.lacks,
    solve(problem) {
      posed = problem;
      return port.solve(problem);
    },
  };
  const seen = new Set();
  for (const [more, suites] of [
    [{ precision: "z", type: 16 }, ["sep", "drivers", "two-stage", "band", "generalized", "davidson"]],
    [{}, ["auxiliary"]],
    [{ type: undefined, family: "close-poles" }, ["auxiliary"]],
    [{ type: undefined, family: "spins-random", order: 512 }, ["dmrg"]],
  ]) {
    const own = JSON.parse(JSON.stringify({ ...source, ...more }));
    for (const suite of suites) {
      const verdicts = await judgeAll(target, own, { suite });
      expect(notPassed(verdicts)).toEqual([]);
      for (const { family } of Object.values(verdicts)) seen.add(family);
    }
  }
  const isRealOnly = (family) =>
    isLapacks(family) && ROUTINES[family].complexName === null && family.startsWith("stev");
  expect(ROUTINE_KEYS.filter((family) => !seen.has(family) && !isRealOnly(family))).toEqual(["dmrg-particle"]);
});

test("the sparse routines are called as eigencheck/solvers takes them", async () => {
  const target = moduleTarget({ davidson, dmrgParticle });
  const ring = { precision: "d", family: "particle-ring", order: 20, seed: source.seed };
  const results = [
    ...resultsOf(await judgeAll(target, source, { suite: "davidson" })),
    ...resultsOf(await judgeAll(target, ring, { suite: "dmrg" })),
  ];
  expect([results.length, new Set(results.map(({ outcome }) => outcome))]).toEqual([7 * 7 + 4, new Set(["pass"])]);
});

describe("the exec protocol", () => {
  test("keeps every bit, in both directions", () => {
    fc.assert(
      fc.property(fc.bigUint64Array({ maxLength: 5 }), (random) => {
        const special = new BigUint64Array(Float64Array.of(Number.NaN, -0, Number.NEGATIVE_INFINITY).buffer);
        const bits = BigUint64Array.of(...random, ...special, 0x7ff4000000000123n);
        const [, words] = /^matrix (.*)$/m.exec(requestOf([new Float64Array(bits.buffer), {}, {}]));
        expect(new BigUint64Array(resultOf(new Map([["values", words]])).values.buffer)).toEqual(bits);
      }),
    );
  });

  test("has the lines that its description shows", () => {
    const matrix = { rows: 2, columns: 2, re: Float64Array.of(2, 0, 0, 2), im: Float64Array.of(0, 1, -1, 0) };
    const problem = {
      kind: "standard",
      routine: "syevr",
      precision: "z",
      order: 2,
      matrix,
      triangle: "lower",
      vectors: true,
      range: { kind: "index", start: 0, end: 1 },
    };
    expect(
      requestOf(callOf(problem, { layout: "flat" }))
        .replaceAll("0000000000000", "")
        .split("\n"),
    ).toEqual([
      ...["call zheevr", "precision z", "order 2", "vectors 1", "triangle lower", "start 0", "stop 1"],
      ...["matrix 400 000 000 400", "matrix.im 000 bff 3ff 000", "end", ""],
    ]);
  });

  test("splits a command without a shell", () => {
    expect(parseTarget(`a=b=exec:./run "my port" 'x;y' $HOME *.py k=v`)).toMatchObject({
      label: "a=b",
      spec: { command: ["./run", "my port", "x;y", "$HOME", "*.py", "k=v"] },
    });
    expect(() => parseTarget("exec:port | tee log")).toThrow("no shell runs the command");
  });
});
