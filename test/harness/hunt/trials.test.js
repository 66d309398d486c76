// The parts of a hunt, in the test's own process.

import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { spectrumOf } from "../../../harness/checks/sturm.ts";
import { randomTrial } from "../../../harness/hunt/generate.ts";
import { huntedRoutines } from "../../../harness/hunt/hunt.ts";
import { mutated } from "../../../harness/hunt/mutate.ts";
import { cReproducer } from "../../../harness/hunt/reproducer/c.ts";
import { commandLines } from "../../../harness/hunt/reproducer/index.ts";
import { javascriptReproducer } from "../../../harness/hunt/reproducer/javascript.ts";
import { bordered } from "../../../harness/hunt/trial.ts";
import { parseCall, variantOf } from "../../../harness/kinds/fortran/custom-call.ts";
import { dueValues } from "../../../harness/kinds/fortran/due-values.ts";
import { extendedRatio } from "../../../harness/kinds/standard/checks/extended.ts";
import { subjectOf } from "../../../harness/kinds/standard/problem.ts";
import { callsInFile } from "../../../harness/plan/file-call.ts";
import { openNativeTarget } from "../../../harness/targets/native/target.ts";
import { moduleTarget } from "../../../harness/targets/port/module.ts";
import { readMatrixFile } from "../../../matrices/formats/read.ts";
import { generateMatrix } from "../../../matrices/lapack/generate.ts";
import { Dice } from "../../../matrices/structures/dice.ts";
import { PRECISIONS } from "../../../src/core/precision.ts";
import { toDense } from "../../../src/core/sparse.ts";
import { ROOT, scratch } from "../../support/cli.js";
import { wrapping } from "../../support/faulty.js";
import { reproduce } from "../../support/findings.js";
import { builtinTarget, referenceTarget, tried } from "../../support/judge.js";
import { paths, testWith } from "../../support/system.js";

test("random and mutated trials of every routine run, keep their variants, and raise no alarm on the built-in solvers", async () => {
  let [ran, all] = [0, 0];
  for (const hunted of huntedRoutines(["*"], [..."sdcz"])) {
    const dice = new Dice(JSON.stringify(hunted));
    let trial = randomTrial(hunted, [1, 2, 3, 6, 11], dice);
    for (let step = 0; step < 20; step++, all++) {
      trial = step % 4 === 0 ? randomTrial(hunted, [1, 2, 3, 6, 11], dice) : mutated(trial, dice);
      expect(variantOf(parseCall(hunted.routine, variantOf(trial.call)))).toBe(variantOf(trial.call));
      const { entry, symptom } = await tried(builtinTarget, trial);
      expect([entry?.id, symptom]).toEqual([entry?.id, undefined]);
      if (entry) ran++;
    }
  }
  expect(ran / all).toBeGreaterThan(0.85);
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
        expect(extendedRatio(result.check, seen.problem, seen.answer, () => {}) / result.ratio).toBeCloseTo(1, 4);
        const { exact, radius } = spectrumOf(subjectOf(seen.problem));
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
  const spec = { kind: "lapack", path: wrapping(paths.lapack), blas: paths.blas };
  const target = await openNativeTarget({ kind: "lapack", path: spec.path });
  for (const [fault, variant, routine = "syevr"] of PLANTED) {
    vi.stubEnv("PLANTED_FAULT", fault);
    const seen = await tried(target, { call: parseCall(routine, variant), precision: "d", matrix: matrixOf("d", 5) });
    vi.unstubAllEnvs();
    const spectrum = spectrumOf(subjectOf(seen.problem));
    const due = dueValues(seen.answer?.values ?? new Float64Array(9), spectrum, seen.problem.range, PRECISIONS.d);
    const reproducer = cReproducer({
      ...seen,
      due,
      radius: spectrum.radius,
      thresh: 50,
      identity: target.identity,
      spec,
    });
    const folder = scratch();
    writeFileSync(join(folder, "reproduce.c"), reproducer.files["reproduce.c"]);
    writeFileSync(
      join(folder, "report.md"),
      `\`\`\`sh\n${commandLines(reproducer).join("\n")}\nPLANTED_FAULT='${fault}' ./reproduce\n\`\`\``,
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
    const seen = await tried(referenceTarget, {
      call: parseCall(routine, variant),
      precision,
      matrix: matrixOf(precision, 6),
    });
    const result = seen.entry.results.find(({ check }) => check === "pair-residual");
    const reproducer = cReproducer({
      ...seen,
      symptom: { result },
      thresh: 50,
      identity: referenceTarget.identity,
      spec,
    });
    const folder = scratch();
    writeFileSync(join(folder, "reproduce.c"), reproducer.files["reproduce.c"]);
    writeFileSync(join(folder, "report.md"), `\`\`\`sh\n${commandLines(reproducer).join("\n")}\n\`\`\``);
    const exact = extendedRatio(result.check, seen.problem, seen.answer, () => {});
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
      const trial = {
        call: parseCall(step.routine, step.variant),
        precision,
        matrix: matrix.update ? bordered(matrix.update) : matrix,
      };
      const [theirs, ours] = [await tried(referenceTarget, trial), await tried(builtinTarget, trial)];
      expect([name, theirs.symptom?.grade, ours.entry.results.length > 0, ours.symptom]).toEqual([
        name,
        2,
        true,
        undefined,
      ]);
    }
  },
);
