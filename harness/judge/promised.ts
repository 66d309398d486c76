/** The tests and the standard for a port that promises less than LAPACK does. */
import { mayBeGeneral, needsOrthogonality, type Promises, slackFor } from "../../reports/faults/promises.js";
import type { Precision } from "../../src/core/precision.js";
import { unitLength } from "../checks/outputs.js";
import type { AnyTest } from "../kinds/step.js";
import type { Standard } from "../plan/job.js";

const UNIT_LENGTH: AnyTest = {
  title: "vectors of unit length",
  check: "unit-length",
  ratio: (answer, { precision }) =>
    "vectors" in answer && answer.vectors ? unitLength(answer.vectors, precision) : Number.NaN,
};

export const isPromised = (check: string, routine: string, { orthogonal }: Promises): boolean =>
  orthogonal !== false || !mayBeGeneral(routine) || !needsOrthogonality(check);

/** Of orthonormality, a general solver still promises the lengths. Each pair has its own residual. */
export function promisedTests(tests: readonly AnyTest[], routine: string, promises: Promises): readonly AnyTest[] {
  if (promises.orthogonal !== false) return tests;
  return tests.flatMap((test) => {
    if (isPromised(test.check, routine, promises)) return test;
    return /^(?!mass).*orthogonality$/.test(test.check) ? UNIT_LENGTH : [];
  });
}

export function promisedStandard(
  standard: Standard,
  promises: Promises,
  { letter }: Precision,
  check: string,
): Standard {
  const slack = slackFor(promises, letter, check);
  return slack > 1 ? { thresh: slack * standard.thresh, strict: standard.strict } : standard;
}
