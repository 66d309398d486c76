// Diagnoses of cases that are made up, so that the bugs behind them are known.
import fc from "fast-check";
import { expect, test } from "vitest";
import { faultSummary } from "../../../reports/faults/describe-fault.ts";
import { Diagnosis } from "../../../reports/faults/diagnosis.ts";

const PORT = { label: "t", description: "mine", version: "1", files: [], details: {} };
const HEADER = { types: [], tests: [], checks: [], options: { thresh: 50 } };

/** A run of these routines. `ratios` gives a case's failed checks with their ratios, or the cause of its error. */
function casesOf(routines, ratios, orders = [2, 3, 5, 20, 40, 70]) {
  const cases = [];
  for (const routine of routines) {
    for (const variant of ["V-all-U", "V-all-L", "N-all-U", "N-all-L"]) {
      for (const [matrix, order] of [8, 9, 10, 13, 16, 21].flatMap((type) => orders.map((n) => [type, n]))) {
        const [precision, family] = [routine[0], routine.slice(1).replace(/^he/, "sy")];
        const given = ratios({ routine, variant, matrix, order }) || {};
        const failure = typeof given === "string" ? { outcome: "error", cause: given } : undefined;
        const checks = ["identity", ...(variant[0] === "V" ? ["pair-residual", "orthogonality", "residual"] : [])];
        const results = checks.map((check) => {
          const ratio = given[check] ?? 1;
          return {
            check,
            ratio,
            outcome: failure?.outcome ?? (ratio < 50 ? "pass" : ratio < 5000 ? "marginal" : "gross"),
          };
        });
        const id = `${routine}:${variant}:${precision}${matrix}:n${order}:1`;
        cases.push({ id, routine, family, precision, matrix, order, results, failure });
      }
    }
  }
  return cases;
}

function diagnosed(cases) {
  const diagnosis = new Diagnosis(PORT, HEADER);
  for (const entry of cases) diagnosis.add(entry);
  return diagnosis;
}

const faultsOf = (...given) => diagnosed(casesOf(...given)).faults.map(faultSummary);
const WRONG_VALUE = { identity: 1e9, "pair-residual": 1e9, residual: 1e9 };

test("one bug in four precisions and three checks is one fault, with its conditions and smallest case", () => {
  const faults = faultsOf(
    ["ssyevr", "dsyevr", "cheevr", "zheevr"],
    ({ variant, order }) => variant.endsWith("U") && order > 32 && WRONG_VALUE,
  );
  expect(faults).toMatchObject([
    {
      title: "xSYEVR/xHEEVR returns wrong eigenvalues",
      harm: "wrong-answer",
      cases: 4 * 2 * 6 * 2,
      conditions: "only with UPLO = U and n > 20; on all 6 matrix types tried",
      replay: "dsyevr:N-all-U:d10:n40:1",
    },
  ]);
});

test("what one failing matrix has is not called a condition", () => {
  const faults = faultsOf(
    ["dsyevr"],
    ({ variant, matrix, order }) => variant === "V-all-U" && matrix === 9 && order === 40 && { orthogonality: 80 },
  );
  expect(faults).toMatchObject([{ harm: "accuracy", conditions: "seen at n = 40; seen on type 9" }]);
});

test("failures that fall at random are one fault, and seldom get a condition", () => {
  const dice = fc.sample(fc.noBias(fc.nat(999)), { numRuns: 40 * 144, seed: 1 });
  const runs = Array.from({ length: 40 }, () => faultsOf(["dsyevr"], () => dice.pop() < 100 && WRONG_VALUE));
  expect(runs.map(({ length }) => length)).toEqual(Array(40).fill(1));
  expect(runs.filter(([{ conditions }]) => conditions.includes("only")).length).toBeLessThan(3);
});

test("a bug in the code for n = 2 is not that of large orders", () => {
  const faults = faultsOf(["dsyevr"], ({ order }) => (order === 2 || order > 32) && WRONG_VALUE);
  expect(faults.map(({ cases }) => cases)).toEqual([48, 24]);
});

test.each([
  ["in the same way", ["dstemr", "dsyevr"], () => WRONG_VALUE, 1],
  ["in another way", ["dstemr", "dsyevr"], ({ routine }) => (routine === "dstemr" ? "INFO=1" : WRONG_VALUE), 2],
  [
    "at other orders",
    ["dstemr", "dsyevr"],
    ({ routine, order }) => order > 10 === (routine === "dstemr") && WRONG_VALUE,
    2,
  ],
  ["far worse", ["dstemr", "dsyevr"], ({ routine }) => (routine === "dstemr" ? { identity: 60 } : WRONG_VALUE), 2],
  [
    "far more often",
    ["dstemr", "dsyevr"],
    ({ routine, matrix, order }) => (routine === "dsyevr" || (matrix === 8 && order === 5)) && WRONG_VALUE,
    2,
  ],
  ["in another precision", ["sstemr", "dsyevr"], () => WRONG_VALUE, 2],
  ["and does not call it", ["dstemr", "dsyevd"], () => WRONG_VALUE, 2],
])("a routine fails, and a driver %s", (_, routines, ratios, count) => {
  expect(faultsOf(routines, ratios)).toHaveLength(count);
});

const MANY_BUGS = ({ routine, variant, matrix, order }) =>
  order === 3
    ? "INFO=7"
    : routine === "dstemr" || matrix === 9
      ? { orthogonality: 60 * order }
      : variant === "N-all-L" && WRONG_VALUE;

test("the faults come by harm, and do not depend on the order of the cases", () => {
  const cases = casesOf(["dstemr", "dsyevr", "ssyevr"], MANY_BUGS);
  const faults = diagnosed(cases).faults.map(faultSummary);
  expect([...new Set(faults.map(({ harm }) => harm))]).toEqual(["wrong-answer", "gives-up", "accuracy"]);
  for (const shuffled of fc.sample(fc.shuffledSubarray(cases, { minLength: cases.length }), 5))
    expect(diagnosed(shuffled).faults.map(faultSummary)).toEqual(faults);
});

test("ten times the failing cases are kept in no more bins", () => {
  const binsAt = (orders) => diagnosed(casesOf(["dsyevr"], () => WRONG_VALUE, orders)).bins.sorted().length;
  const orders = [5, 20, 40, 70, 140];
  expect(binsAt(orders.flatMap((n) => Array.from({ length: 10 }, (_, k) => n + (n > 5 ? k : 0))))).toBe(binsAt(orders));
});
