import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { notConverged, RoutineError } from "../../../../harness/kinds/errors.ts";
import { SUITES } from "../../../../harness/kinds/index.ts";
import { parseSearch, variantOfSearch } from "../../../../harness/kinds/sparse/search-call.ts";
import { shortfallOf } from "../../../../harness/kinds/sparse/shortfall.ts";
import { gridLaplacian } from "../../../../matrices/families/models.ts";
import { optionsOfVariant } from "../../../../reports/faults/call-options.ts";
import { KnownFailures } from "../../../../reports/policy/known/match.ts";
import { toDense } from "../../../../src/core/sparse.ts";
import { eigh } from "../../../../src/index.ts";
import { ROOT, run, scratch } from "../../../support/cli.js";
import { builtinTarget, judgeAll, notPassed } from "../../../support/judge.js";

const sourceOf = (family) => ({ precision: "d", family, order: 20, seed: [0, 0, 0, 1] });
const judged = (solve, family, variant) =>
  judgeAll({ lacks: () => null, solve }, sourceOf(family), {
    steps: SUITES.krylov.steps.filter((step) => variant.test(step.variant)),
  });

test.each(["cycle", "all-ones"])("the built-in solver finds every eigenvalue of %s, from any start", async (family) => {
  const verdicts = await judged(builtinTarget.solve, family, /./);
  expect(Object.values(verdicts).map(({ kind }) => kind)).toEqual(Array(14).fill("case"));
  expect(notPassed(verdicts)).toEqual([]);
});

test("each start vector is what its variant says", async () => {
  const overlaps = {};
  await judged(
    (problem) => {
      const [{ re }, { guess }] = [toDense(problem.matrix), problem.search];
      const { vectors } = eigh(Array.from(guess, (_, i) => re.subarray(20 * i, 20 * i + 20)));
      const along = (k) => Math.abs(guess.reduce((sum, x, i) => sum + x * vectors[k][i], 0));
      overlaps[problem.start] = [along(19), along(0), Math.hypot(...guess)];
      return builtinTarget.solve(problem);
    },
    "clement",
    /right.*from/,
  );
  const [zero, one] = [expect.closeTo(0, 13), expect.closeTo(1, 13)];
  expect(overlaps).toEqual({
    wanted: [one, zero, one],
    far: [zero, one, one],
    orthogonal: [zero, expect.anything(), one],
  });
});

test.each([
  ["nothing", [0, 1, 1], {}, {}],
  ["a copy", [0, 1, 2], {}, { ofCopies: 1 }],
  ["a copy, with room for the whole space", [0, 1, 2], { basis: 8 }, { unexplained: 1 }],
  ["both copies", [0, 2, 3], {}, { unexplained: 2 }],
  ["a copy and a simple one", [0, 1, 3], {}, { unexplained: 2 }],
  ["a copy, for what is no eigenvalue", [0, 1, 1.5], {}, { unexplained: 0.5 }],
  ["the first", [1, 1, 2], {}, { unexplained: 1 }],
  ["the first, which the start lacks", [1, 1, 2], { start: "orthogonal" }, { ofStart: 1 }],
  ["more than the start lacks", [2, 3, 4], { start: "orthogonal" }, { unexplained: 3 }],
  ["the first, which is the start", [1, 1, 2], { start: "wanted" }, { unexplained: 1 }],
  ["those after the start", [0, 3, 4], { start: "wanted" }, { ofStart: 3 }],
  ["all but the far end", [4, 5, 6], { start: "far" }, { ofStart: 5 }],
])("an answer that misses %s is put down to that, at either end", (_, values, { basis = 7, start }, due) => {
  for (const sign of [1, -1]) {
    const signed = (list) => Float64Array.from(list, (x) => sign * x).sort();
    const problem = {
      matrix: { order: 8 },
      start,
      search: { eigenpairs: -3 * sign, basis, tolerance: 1e-11, anorm: 6 },
    };
    expect(shortfallOf({ values: signed(values) }, problem, signed([0, 1, 1, 2, 3, 4, 5, 6]))).toEqual({
      ...{ unexplained: 0, ofCopies: 0, ofStart: 0 },
      ...due,
    });
  }
});

test("a missed copy is told from a missed eigenvalue without the spectrum too", () => {
  const matrix = gridLaplacian(6, 4);
  const { re } = toDense(matrix);
  const all = eigh(Array.from({ length: 36 }, (_, i) => re.subarray(36 * i, 36 * i + 36)));
  const problem = { matrix, search: { eigenpairs: -3, basis: 20, tolerance: 1e-11, anorm: 8 } };
  const missing = (kept) => {
    const vectors = { rows: 36, columns: 3, re: Float64Array.from(kept.flatMap((k) => [...all.vectors[k]])), im: null };
    const found = shortfallOf({ values: Float64Array.from(kept, (k) => all.values[k]), vectors }, problem);
    return Object.keys(found).filter((name) => found[name] > 0.1);
  };
  expect([missing([0, 1, 3]), missing([1, 2, 3])]).toEqual([["ofCopies"], ["unexplained"]]);
});

test("giving up fails on simple eigenvalues that are well apart, and not where a Krylov space ends early", async () => {
  const giveUp = () => {
    throw notConverged();
  };
  const kinds = async (family, variant) => Object.values(await judged(giveUp, family, variant)).map(({ kind }) => kind);
  expect(await kinds("clement", /left-(k5|k2.*far)/)).toEqual(["case", "skip"]);
  expect(await kinds("cycle", /left-k5/)).toEqual(["skip"]);
});

test("an error counts as giving up only with a small basis and a multiple eigenvalue", async () => {
  const stop = () => {
    throw new RoutineError("increase the size of NCV");
  };
  const kindOn = async (family) => (await judged(stop, family, /left-k5/))["davidson:left-k5-b11"].kind;
  expect([await kindOn("cycle"), await kindOn("clement")]).toEqual(["skip", "case"]);
});

test("a variant holds the whole search", () => {
  const variant = "left-k2-b8-block2-gauss-seidel-from_far";
  expect(variantOfSearch(parseSearch(variant))).toBe(variant);
  expect(["left-k5-b10", "left-k1-b4-block4", "left-k1-b4-none", "left-none"].map(parseSearch)).toEqual(
    Array(4).fill(),
  );
  expect(
    [variant, "right-k5-b11", "call-as-right-k1-b4-tridiagonal", "left-gauss-seidel"].map((each) =>
      Object.values(optionsOfVariant("davidson", each)).join(" "),
    ),
  ).toEqual([
    "left gauss-seidel fromEigenvector",
    "right none smallBasis",
    "right tridiagonal ordinary",
    "left gauss-seidel ordinary",
  ]);
});

test("a port that ignores the new options and returns each eigenvalue once gets an advisory in plain words", async () => {
  const port = join(scratch(), "once.mjs");
  writeFileSync(
    port,
    `import { eigh } from ${JSON.stringify(join(ROOT, "dist/src/index.js"))};
    export function davidson({ order, rows, columns, values }, { eigenpairs }) {
      const a = Array.from({ length: order }, () => Array(order).fill(0));
      for (const [k, value] of values.entries()) a[rows[k]][columns[k]] = value;
      const all = eigh(a);
      const distinct = [...all.values.keys()].filter((k) => !(all.values[k] - all.values[k - 1] < 1e-9));
      const kept = eigenpairs < 0 ? distinct.slice(0, -eigenpairs) : distinct.slice(-eigenpairs);
      return { values: kept.map((k) => all.values[k]), vectors: kept.map((k) => all.vectors[k]) };
    }`,
  );
  const { status, stdout } = await run("--suite krylov --types cycle --sizes 20 --jobs 1 --target", [`js:${port}`]);
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/1 advisory.*\n.*davidson misses copies of a multiple eigenvalue, as a method that/),
  ]);
});

test("a known failure of extreme still accepts what is now a missed copy", () => {
  const known = new KnownFailures([
    { target: "", routine: "", matrix: "", case: "", check: "extreme", ceiling: "gross" },
  ]);
  const accepts = (check) =>
    known.find({ entry: { target: "t", routine: "davidson", id: "" }, result: { check, outcome: "gross" } })?.accepted;
  expect(["extreme", "copies", "tolerance"].map(accepts)).toEqual([true, true, undefined]);
});
