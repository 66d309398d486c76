// The parts of a hunt, in the test's own process.

import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { callsInFile } from "../../harness/cases/file-call.ts";
import { dueValues } from "../../harness/checks/due-values.ts";
import { extendedRatio, extendedSpectrum } from "../../harness/checks/extended.ts";
import { spectrumOfProblem } from "../../harness/checks/problem-spectrum.ts";
import { randomTrial } from "../../harness/hunt/generate.ts";
import { quarriesOf } from "../../harness/hunt/hunt.ts";
import { mutated } from "../../harness/hunt/mutate.ts";
import { cReproducer } from "../../harness/hunt/reproducer/c.ts";
import { javascriptReproducer } from "../../harness/hunt/reproducer/javascript.ts";
import { observe } from "../../harness/hunt/trial.ts";
import { Bench } from "../../harness/runner/bench.ts";
import { judge } from "../../harness/runner/judge.ts";
import { parseCall, variantOf } from "../../harness/suites/call.ts";
import { stepKey } from "../../harness/suites/step.ts";
import { openNativeTarget } from "../../harness/targets/native/target.ts";
import { moduleTarget } from "../../harness/targets/port/module.ts";
import { readMatrixFile } from "../../matrices/formats/read.ts";
import { generateMatrix } from "../../matrices/lapack/generate.ts";
import { Dice } from "../../matrices/structures/dice.ts";
import { PRECISIONS } from "../../src/core/precision.ts";
import { toDense } from "../../src/core/sparse.ts";
import { builtinTarget, referenceTarget } from "../support/bench.js";
import { ROOT, scratch } from "../support/cli.js";
import { wrapping } from "../support/faulty.js";
import { reproduce } from "../support/findings.js";
import { paths, testWith } from "../support/system.js";

/** Runs a trial without a worker, and keeps the problem and the solution. */
async function tried(target, trial) {
  let attempt;
  const lane = {
    async run({ source, steps: [step] }, report) {
      const bench = new Bench(source, {
        lacks: () => null,
        deathIn: () => undefined,
        solve: async (_, problem) => target.solve(problem),
      });
      report({ verdict: await judge(bench, stepKey(step), source, { thresh: 50, strict: false }) });
      attempt = await bench.attempt(step);
    },
  };
  return { ...(await observe(lane, trial)), problem: attempt?.problem, solution: attempt?.solution };
}

test("random and mutated trials of every routine run, keep their variants, and raise no alarm on the built-in solvers", async () => {
  let [ran, all] = [0, 0];
  for (const quarry of quarriesOf(["*"], [..."sdcz"])) {
    const dice = new Dice(JSON.stringify(quarry));
    let trial = randomTrial(quarry, [1, 2, 3, 6, 11], dice);
    for (let step = 0; step < 20; step++, all++) {
      trial = step % 4 === 0 ? randomTrial(quarry, [1, 2, 3, 6, 11], dice) : mutated(trial, dice);
      expect(variantOf(parseCall(quarry.routine, variantOf(trial.call)))).toBe(variantOf(trial.call));
      const { entry, symptom } = await tried(builtinTarget, trial);
      expect([entry?.id, symptom]).toEqual([entry?.id, undefined]);
      if (entry) ran++;
    }
  }
  expect(ran / all).toBeGreaterThan(0.85);
});

test("a bound inside a cluster may fall anywhere in it, and nowhere else", () => {
  const spectrum = { exact: Float64Array.of(0, 1, 1 + 2e-16, 1 + 4e-16, 2, 3), radius: 3, order: 6 };
  const due = (...values) =>
    dueValues(Float64Array.from(values), spectrum, { kind: "value", lower: 1, upper: 2.5 }, PRECISIONS.d).length;
  expect([due(2), due(1, 2), due(1, 1, 1, 2)]).toEqual([1, 2, 4]);
  expect([due(), due(0, 1, 1, 1, 2)]).toEqual([3, 3]);
});

test("with 200 bits, eigenvalues are the closed form's to the last bit, and a ratio shows an error below binary64's own", () => {
  const n = 5;
  const tridiagonal = { diagonal: new Float64Array(n).fill(2), offDiagonal: new Float64Array(n - 1).fill(1) };
  const { exact } = extendedSpectrum({ tridiagonal }, () => {});
  expect([...exact]).toEqual([0.2679491924311227, 1, 2, 3, 3.732050807568877]);
  // i times a skew matrix of ones, whose eigenvalues are 0 and ±√3.
  const matrix = { rows: 3, columns: 3, re: new Float64Array(9), im: Float64Array.of(0, 1, 1, -1, 0, 1, -1, -1, 0) };
  const values = extendedSpectrum({ matrix }, () => {}).exact;
  expect([values[0], Math.abs(values[1]) < 1e-30, values[2]]).toEqual([-Math.sqrt(3), true, Math.sqrt(3)]);

  // ZZᵀ − I is 2⁻⁶⁰ on the diagonal, which binary64 rounds away.
  const vectors = { rows: 2, columns: 2, re: Float64Array.of(1, 2 ** -30, -(2 ** -30), 1), im: null };
  const problem = {
    order: 2,
    precision: "d",
    tridiagonal: { diagonal: new Float64Array(2), offDiagonal: new Float64Array(1) },
  };
  expect(extendedRatio("orthogonality", problem, { values: new Float64Array(2), vectors }, () => {})).toBe(2 ** -9);
});

const matrixOf = (precision, order, type = 13) => generateMatrix({ precision, type, order, seed: [0, 0, 0, 1] }).matrix;

/** Its vectors and values are a little off, each in its own way. */
const SPOILT = `(a) => {
  const { values, vectors } = eigh(a);
  values[1] += 1e-9;
  (vectors[0].re ?? vectors[0])[2] += 3e-9;
  return { values, vectors };
}`;

test.each(["d", "z"])(
  "in %s, the judge, the 200 bits and a JavaScript reproducer agree on every ratio",
  async (precision) => {
    const file = join(scratch(), "port.mjs");
    const solvers = JSON.stringify(join(ROOT, "dist/src/index.js"));
    writeFileSync(
      file,
      `import { eigh } from ${solvers};\nexport default { conventions: { precisions: ["d", "z"] }, eigh: ${SPOILT}, syevr: (a) => ({ ...(${SPOILT})(a), supports: Array(5).fill([0, 5]) }) };`,
    );
    const target = moduleTarget(await import(file), file);
    const calls = [
      { routine: "eigh", vectors: true },
      { routine: "syevr", vectors: true, range: { kind: "index", start: 0, end: 5 } },
    ];
    const checks = new Set();
    for (const call of calls) {
      const seen = await tried(target, { call, precision, matrix: matrixOf(precision, 5) });
      for (const result of seen.entry.results.filter(
        ({ outcome, check }) => outcome !== "pass" && !checks.has(check),
      )) {
        checks.add(result.check);
        expect(extendedRatio(result.check, seen.problem, seen.solution, () => {}) / result.ratio).toBeCloseTo(1, 4);
        const { exact, radius } = spectrumOfProblem(seen.problem);
        const folder = scratch();
        const { files } = await javascriptReproducer(
          { ...seen, symptom: { result }, due: exact, radius, thresh: 50, identity: target.identity },
          file,
          folder,
        );
        writeFileSync(join(folder, "reproduce.mjs"), files["reproduce.mjs"].replace(/process.exitCode = .*/g, ""));
        const printed = execFileSync(process.execPath, [join(folder, "reproduce.mjs")], { encoding: "utf8" });
        expect(Number(/and is (\S+)/.exec(printed)[1]) / result.ratio).toBeCloseTo(1, 3);
      }
    }
    expect(checks.size).toBe(6);
  },
);

const PLANTED = [
  ["length", "call-V-L"],
  ["subset vector", "call-V-U-i1_2"],
  ["order", "call-V-L-least"],
  ["last pair", "call-L-i5_5"],
  ["drops a value", "call-L-v2_4"],
  ["reads other triangle", "call-V-U"],
  ["writes other triangle", "call-L"],
  ["padding of Z", "call-V-L-padded"],
  ["past WORK", "call-L"],
  ["before W", "call-L"],
  ["changes IU", "call-L"],
  ["INFO unset", "call-L"],
  ["ISUPPZ", "call-V", "stemr"],
];

testWith(
  "lapack",
  "blas",
  "cc",
  "bash",
)("a C reproducer fails on each kind of planted fault, and passes without it", async () => {
  referenceTarget();
  const spec = { kind: "lapack", path: wrapping(paths.lapack), blas: paths.blas };
  const target = openNativeTarget({ kind: "lapack", path: spec.path });
  for (const [fault, variant, routine = "syevr"] of PLANTED) {
    vi.stubEnv("PLANTED_FAULT", fault);
    const seen = await tried(target, { call: parseCall(routine, variant), precision: "d", matrix: matrixOf("d", 5) });
    vi.unstubAllEnvs();
    const spectrum = spectrumOfProblem(seen.problem);
    const due = dueValues(seen.solution?.values ?? new Float64Array(9), spectrum, seen.problem.range, PRECISIONS.d);
    const { files, lines } = cReproducer(
      { ...seen, due, radius: spectrum.radius, thresh: 50, identity: target.identity },
      spec,
    );
    const folder = scratch();
    writeFileSync(join(folder, "reproduce.c"), files["reproduce.c"]);
    writeFileSync(
      join(folder, "report.md"),
      `\`\`\`sh\n${lines.join("\n")}\nPLANTED_FAULT='${fault}' ./reproduce\n\`\`\``,
    );
    expect([fault, reproduce(folder)]).toEqual([
      fault,
      { status: 1, output: expect.stringMatching(/\npassed\n.*FAILED/s) },
    ]);
  }
});

testWith(
  "lapack",
  "blas",
  "cc",
  "bash",
)("C reproducers for other precisions and storage give the judge's ratio", async () => {
  const spec = { kind: "lapack", path: paths.lapack, blas: paths.blas };
  for (const [precision, routine, variant] of [
    ["c", "spevd", "call-V-U"],
    ["s", "sbevx", "call-V-L-v2_4-padded"],
    ["z", "syev", "call-V-U"],
    ["z", "stein", "call-as-V"],
  ]) {
    const seen = await tried(referenceTarget(), {
      call: parseCall(routine, variant),
      precision,
      matrix: matrixOf(precision, 6),
    });
    const result = seen.entry.results.find(({ check }) => check === "pair-residual");
    const { files, lines } = cReproducer(
      { ...seen, symptom: { result }, thresh: 50, identity: referenceTarget().identity },
      spec,
    );
    const folder = scratch();
    writeFileSync(join(folder, "reproduce.c"), files["reproduce.c"]);
    writeFileSync(join(folder, "report.md"), `\`\`\`sh\n${lines.join("\n")}\n\`\`\``);
    const exact = extendedRatio(result.check, seen.problem, seen.solution, () => {});
    expect(Number(/ratio = (\S+)/.exec(reproduce(folder).output)?.[1]) / exact).toBeCloseTo(1, 1);
  }
});

testWith("lapack", "blas")(
  "each file of the findings page fails on the reference, and passes on the built-in solvers",
  async () => {
    const folder = join(ROOT, "fixtures/found");
    for (const name of readdirSync(folder)) {
      const [{ step, precision }] = callsInFile(join(folder, name));
      const matrix = toDense(readMatrixFile(join(folder, name), {}).matrix);
      const trial = { call: parseCall(step.routine, step.variant), precision, matrix };
      const [theirs, ours] = [await tried(referenceTarget(), trial), await tried(builtinTarget, trial)];
      expect([name, theirs.symptom?.grade, ours.entry.results.length > 0, ours.symptom]).toEqual([
        name,
        2,
        true,
        undefined,
      ]);
    }
  },
);

test("a comment that names no call is refused", () => {
  const file = join(scratch(), "a.mtx");
  writeFileSync(file, "%%MatrixMarket matrix array real symmetric\n% eigencheck: dsterf:call-V:d\n1 1\n1\n");
  expect(() => callsInFile(file)).toThrow('a.mtx:2: "dsterf:call-V:d" is not a call');
});
