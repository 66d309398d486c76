import { describe, expect, test } from "vitest";
import { FAMILIES, routineNames } from "../../harness/catalogue/routines.ts";
import { sturmEigenvalues } from "../../harness/checks/sturm.ts";
import { SUITES } from "../../harness/suites/index.ts";
import { stepKey } from "../../harness/suites/step.ts";
import { builtinTarget } from "../../harness/targets/builtin/target.ts";
import { bandForm } from "../../matrices/band-form.ts";
import { generateMatrix } from "../../matrices/lapack/generate.ts";
import { tridiagonalForm } from "../../matrices/tridiagonal-form.ts";
import { PRECISIONS } from "../../src/core/precision.ts";
import { judgeAll, resultsOf } from "../support/bench.js";
import { failing, run } from "../support/cli.js";
import { farthest } from "../support/naive.js";

test("every built-in routine passes on every type in every precision", async () => {
  const { status, cases, summary } = await run("--sizes 0-3,5,40 --strict");
  expect(failing(cases)).toEqual([]);
  expect([status, summary.skipped]).toEqual([0, 0]);
  expect(summary.routines.map(({ routine }) => routine)).toEqual(FAMILIES.flatMap(routineNames));
}, 300_000);

describe.each(["drivers", "two-stage", "band"])("each check of the %s suite", (suite) => {
  const source = { precision: "d", type: 13, order: 9, seed: [1, 2, 3, 5] };

  test.each([1e-6, Number.NaN])("fails when the answer is off by %d", async (error) => {
    // The answers with and without vectors are spoilt differently, since some checks compare the two.
    const spoil = ({ values, vectors, unitary, tridiagonal }, problem) => {
      for (const x of [values, vectors?.re, unitary?.re, tridiagonal?.diagonal]) {
        x?.set(x.map((value) => value + (problem.vectors ? error : -error)));
      }
    };
    const tamper = Object.fromEntries(SUITES[suite].steps.map((step) => [stepKey(step), spoil]));
    const outcomes = resultsOf(await judgeAll(builtinTarget, source, { suite, tamper })).map(({ outcome }) => outcome);
    expect(outcomes).toEqual(SUITES[suite].steps.flatMap(({ tests }) => tests.map(() => "gross")));
  });
});

test("a band form has its bandwidth and the spectrum of the matrix", () => {
  const n = 12;
  const { matrix } = generateMatrix({ precision: "z", type: 16, order: n, seed: [1, 2, 3, 5] });
  const band = bandForm(matrix, 3, PRECISIONS.z);
  expect(Math.max(...band.re.map((x, at) => (x === 0 ? 0 : Math.abs((at % n) - Math.floor(at / n)))))).toBe(3);
  const even = Array.from({ length: n }, (_, k) => k / (n - 1));
  expect(farthest(sturmEigenvalues(tridiagonalForm(band, PRECISIONS.d)), even)).toBeLessThan(1e-13);
});
