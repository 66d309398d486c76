/** Tests 22 to 26: divide and conquer in its three modes. */
import type { Step } from "../../../step.js";
import { standardStep } from "../define.js";
import { AGAINST_CLOSED_FORM, OF_PAIRS, OF_VALUES, wholeTests } from "../tests.js";
import { agreementTest } from "./comparisons.js";
import { onForm, onFormWithBasis } from "./form.js";

const withBasis = standardStep("stedc", "V", {
  returns: ["values", "vectors"],
  pose: onFormWithBasis,
  tests: [...wholeTests(24, ", given a basis"), AGAINST_CLOSED_FORM, ...OF_PAIRS],
});

export const DIVIDE_AND_CONQUER_STEPS: readonly Step[] = [
  standardStep("stedc", "I", {
    returns: ["values", "vectors"],
    pose: onForm({ vectors: true }),
    tests: [...wholeTests(22), AGAINST_CLOSED_FORM, ...OF_PAIRS],
  }),
  withBasis,
  standardStep("stedc", "N", {
    returns: ["values"],
    pose: onForm(),
    tests: [agreementTest(26, "eigenvalues with and without vectors", "anyAnswer", withBasis), ...OF_VALUES],
  }),
];
