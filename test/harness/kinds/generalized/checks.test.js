// Each check of a pencil passes on right answers, and fails on the fault that it is there for.
import { expect, test } from "vitest";
import { GENERALIZED_CHECKS } from "../../../../harness/kinds/generalized/checks.ts";
import { SUITES } from "../../../../harness/kinds/index.ts";
import { stepKey } from "../../../../harness/kinds/step.ts";
import { moduleTarget } from "../../../../harness/targets/port/module.ts";
import { PENCILS } from "../../../../matrices/families/pencils.ts";
import { eigh } from "../../../../src/index.ts";
import { builtinTarget, judgeAll, notPassed, referenceTarget, resultsOf } from "../../../support/judge.js";
import { testWith } from "../../../support/system.js";

const seed = [1, 2, 3, 5];
const DENSE = { precision: "z", type: 13, order: 9, seed };
const BAND = { precision: "z", type: 8, order: 9, bandwidth: 3, massBandwidth: 2, seed };
const family = (name, order = 9) => ({ precision: "d", family: name, order, seed });

const stepsOf = (key) => [...SUITES.generalized.steps, ...SUITES.calls.steps].filter((step) => stepKey(step) === key);
const failedChecks = async (target, source, key, spoil) =>
  notPassed(await judgeAll(target, source, { steps: stepsOf(key), tamper: { [key]: spoil } })).map(
    ({ check }) => check,
  );

const times = (list, factor) => void list.set(list.map((x) => x * factor));
const swapColumns = ({ vectors: { rows, re, im } }) => {
  for (const part of [re, im ?? []])
    for (let i = 0; i < rows && i < part.length; i++) [part[i], part[i + rows]] = [part[i + rows], part[i]];
};
const longer = ({ vectors }) => void [vectors.re, vectors.im].map((part) => times(part, 1 + 1e-10));
/** The right answer to the problem with another ITYPE. */
const ofType = (itype) => (_, problem) => builtinTarget.solve({ ...problem, itype });

const FAULTS = [
  ["two vectors in each other's place", DENSE, "sygv:V-t1-L", swapColumns, ["pencil-residual", "pencil-pair-residual"]],
  [
    "vectors of the wrong length, which LAPACK's ratio cannot see",
    DENSE,
    "spgvd:V-t2-U",
    longer,
    ["mass-orthogonality"],
  ],
  [
    "the vectors of ABx for BAx",
    DENSE,
    "sygvd:V-t3-L",
    ofType(2),
    ["pencil-residual", "pencil-pair-residual", "mass-orthogonality"],
  ],
  [
    "eigenvalues off in the tenth digit",
    family("known-pencil"),
    "sbgv:N-U",
    ({ values }) => times(values, 1 + 1e-10),
    ["pencil-values", "pencil-closed-form"],
  ],
  [
    "the same with a graded B",
    family("graded-mass"),
    "sygv:N-t1-U",
    ({ values }) => times(values, 1 + 1e-5),
    ["pencil-values"],
  ],
  [
    "a wrong pair with an ill-conditioned B",
    family("ill-conditioned-mass"),
    "sygv:V-t1-U",
    swapColumns,
    ["pencil-pair-residual"],
  ],
  [
    "other eigenvalues for a range",
    DENSE,
    "sygvx:N-index-t1-L",
    (_, problem) =>
      builtinTarget.solve({ ...problem, matrix: { ...problem.matrix, re: problem.matrix.re.map((x) => -x) } }),
    ["pencil-values"],
  ],
  ["the standard form of another ITYPE", DENSE, "sygst:t1-U", ofType(2), ["standard-form"]],
  [
    "a standard form that is a little off",
    DENSE,
    "spgst:t3-L",
    ({ reduced }) => times(reduced.re, 1 + 1e-10),
    ["standard-form"],
  ],
  [
    "an X that is not the one of C",
    BAND,
    "sbgst:V-L",
    ({ transform }) => swapColumns({ vectors: transform }),
    ["transform-residual"],
  ],
  ["a factor that is not conjugated", BAND, "pbstf:U", ({ factor }) => times(factor.im, -1), ["mass-factor"]],
  ["an indefinite B that is accepted", BAND, "sygv:V-t1-U-indefinite", () => ({ info: 0 }), ["definiteness"]],
];

test.each(FAULTS)("%s", async (_name, source, key, spoil, checks) => {
  expect(await failedChecks(builtinTarget, source, key, () => {})).toEqual([]);
  expect(await failedChecks(builtinTarget, source, key, spoil)).toEqual(checks);
});

test("those faults try every check", () => {
  expect(Object.keys(GENERALIZED_CHECKS).filter((check) => !FAULTS.some((fault) => fault[4].includes(check)))).toEqual(
    [],
  );
});

test("a value range that loses an eigenvalue is an error", async () => {
  const steps = SUITES.calls.steps.filter(
    ({ routine, variant }) => routine === "sygvx" && /^N-value.*plain/.test(variant),
  );
  const tamper = Object.fromEntries(
    steps.map((step) => [stepKey(step), ({ values }) => ({ values: values.slice(1) })]),
  );
  const causes = Object.values(await judgeAll(builtinTarget, BAND, { steps, tamper })).map(
    ({ failure }) => failure?.cause,
  );
  expect(causes).toEqual(["wrong number of eigenvalues"]);
});

testWith("lapack", "blas")(
  "the reference passes on each sort of pencil, with ratios that are not all zero",
  async () => {
    for (const source of [
      DENSE,
      BAND,
      ...Object.keys(PENCILS).flatMap((name) => [family(name), { ...family(name, 4), precision: "c" }]),
    ]) {
      const results = resultsOf(await judgeAll(referenceTarget, source, { suite: "generalized" }));
      const worst = Math.max(...results.map(({ ratio }) => ratio));
      expect([worst > 0.02, worst < 10], JSON.stringify(source)).toEqual([true, true]);
    }
  },
);

test("the built-in solvers pass beyond their block size", async () => {
  for (const source of [{ ...DENSE, order: 34 }, family("ill-conditioned-mass", 34)])
    expect(notPassed(await judgeAll(builtinTarget, source, { suite: "generalized", strict: true }))).toEqual([]);
});

test("a port gets B as the option b, and may return vectors of any length if it says so", async () => {
  const eighGeneralized = (a, { b }) => {
    const { values, vectors } = eigh(a, { b });
    return { values, vectors: vectors.map((z) => z.map((x) => 3 * x)) };
  };
  const key = "eigh-generalized:V";
  const checksWith = (conventions) => failedChecks(moduleTarget({ eighGeneralized, conventions }), family("bar"), key);
  expect([await checksWith({}), await checksWith({ normalized: false })]).toEqual([["mass-orthogonality"], []]);
});
