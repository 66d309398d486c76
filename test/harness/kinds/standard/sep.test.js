import { describe, expect, test } from "vitest";
import { SUITES } from "../../../../harness/kinds/index.ts";
import { stepKey } from "../../../../harness/kinds/step.ts";
import { builtinTarget, judgeAll, notPassed, referenceTarget, resultsOf } from "../../../support/judge.js";
import { testWith } from "../../../support/system.js";

const withReference = testWith("lapack", "blas");
const graded = (precision) => ({ precision, type: 21, order: 12, seed: [1, 2, 3, 5] });
const dense = { precision: "d", type: 13, order: 12, seed: [1, 2, 3, 5] };
const TESTS = SUITES.sep.steps.flatMap((step) => step.tests.map((test) => ({ key: stepKey(step), ...test })));
/** The others are no measure of accuracy, and have faults of their own in planted.test.js. */
const OF_ACCURACY = TESTS.filter(
  ({ check, key }) => !["finite", "order", "support", "closed-form"].includes(check) && !key.endsWith("empty"),
);

/** The array of an answer that a check is about. */
function subject({ values, vectors, unitary, tridiagonal }, check) {
  if (check === "reduction-residual") return tridiagonal.diagonal;
  if (check === "unitary-agreement") return unitary.re;
  return /residual|orthogonality/.test(check) ? vectors.re : values;
}

const spoiling = (check, change) => (answer) => {
  const x = subject(answer, check);
  x.set(x.map(change));
};

test("the suite has each of LAPACK's tests 1 to 37 once", () => {
  const numbers = TESTS.flatMap(({ number }) => number ?? []).sort((a, b) => a - b);
  expect(numbers).toEqual(Array.from({ length: 37 }, (_, i) => i + 1));
});

withReference("a right library runs and passes every test, in each precision", async () => {
  for (const precision of "sdcz") {
    const results = resultsOf(await judgeAll(referenceTarget, graded(precision)));
    expect(new Set(results.map(({ outcome }) => outcome))).toEqual(new Set(["pass"]));
    expect(results.filter(({ test }) => test)).toHaveLength(37);
  }
});

describe.each(OF_ACCURACY)("test $number of $key, $title,", ({ key, check }) => {
  for (const [name, change] of [
    ["a wrong answer", (x) => x + 1e-3],
    ["one NaN", (x, i) => (i === 0 ? Number.NaN : x)],
  ]) {
    withReference(`fails on ${name}, and no other routine is blamed`, async () => {
      for (const precision of /^stebz:[NV]-/.test(key) ? "d" : "dz") {
        const tamper = { [key]: spoiling(check, change) };
        const failures = notPassed(await judgeAll(referenceTarget, graded(precision), { tamper }));
        expect(failures.find((result) => result.key === key && result.check === check)?.outcome).toBe("gross");
        expect(new Set(failures.map((result) => result.key.split(":")[0]))).toEqual(new Set([key.split(":")[0]]));
      }
    });
  }
});

withReference("a routine that ignores the basis it is given fails", async () => {
  const ignoring = (_answer, problem) => referenceTarget.solve({ ...problem, basis: undefined });
  const verdicts = await judgeAll(referenceTarget, dense, { tamper: { "steqr:V": ignoring, "stedc:V": ignoring } });
  expect(notPassed(verdicts).flatMap((result) => result.test ?? [])).toEqual([9, 24]);
});

withReference("a range that comes back short is an error, even an empty one", async () => {
  const empty = (answer) => ({
    ...answer,
    values: new Float64Array(),
    vectors: { rows: 12, columns: 0, re: new Float64Array(), im: null },
  });
  const verdicts = await judgeAll(referenceTarget, dense, {
    tamper: { "stemr:V-index": empty, "stemr:V-value": empty },
  });
  for (const key of ["stemr:V-index", "stemr:V-value"]) {
    expect(verdicts[key].failure).toMatchObject({ outcome: "error", cause: "wrong number of eigenvalues" });
  }
});

withReference("relative accuracy of MRRR is advisory unless the run is strict", async () => {
  const spoilSmallest = ({ values }) => {
    values[0] *= 1.001;
  };
  const tamper = { "stemr:V-all": spoilSmallest };
  expect(notPassed(await judgeAll(referenceTarget, graded("d"), { tamper }))).toMatchObject([
    { test: 27, advisory: true },
  ]);
  const [strict] = notPassed(await judgeAll(referenceTarget, graded("d"), { tamper, strict: true }));
  expect([strict.test, strict.advisory]).toEqual([27, undefined]);
});

withReference("a subset is advisory only while it would pass among all n pairs", async () => {
  const source = { ...dense, order: 100 };
  const stretched = async (share) => {
    const stretch = ({ vectors: { re } }) => {
      for (let i = 0; i < 100; i++) re[i] *= 1 + (share * 50 * 100 * 2 ** -53) / 2;
    };
    const verdicts = await judgeAll(referenceTarget, source, { tamper: { "stemr:V-index": stretch } });
    const { outcome, advisory } = resultsOf(verdicts).find((result) => result.test === 30);
    return [outcome, advisory];
  };
  expect(await stretched(0.8)).toEqual(["marginal", true]);
  expect(await stretched(1.2)).toEqual(["marginal", undefined]);
});

test.each([
  ["steqr:V", (s) => ({ ...s, vectors: undefined }), "returned no vectors"],
  [
    "steqr:V",
    (s) => ({ ...s, vectors: { ...s.vectors, re: s.vectors.re.subarray(1) } }),
    "wrong shape of eigenvectors",
  ],
  ["sterf:N", (s) => ({ ...s, values: s.values.subarray(1) }), "wrong number of eigenvalues"],
  [
    "sytrd:U",
    (s) => ({ ...s, tridiagonal: { ...s.tridiagonal, offDiagonal: new Float64Array() } }),
    "wrong shape of off-diagonal",
  ],
  ["stebz:blocks", (s) => ({ ...s, blocks: { ...s.blocks, ends: [5] } }), "inconsistent blocks"],
  ["stebz:all", () => JSON.parse("{"), "JSON"],
])("a broken contract in %s is an error in each of its checks", async (key, spoil, cause) => {
  const verdicts = await judgeAll(builtinTarget, dense, { tamper: { [key]: spoil } });
  expect(verdicts[key].failure.cause).toContain(cause);
  expect(notPassed(verdicts)).toEqual(verdicts[key].results.map((result) => ({ ...result, key, outcome: "error" })));
});
