/** Tests 22 to 26: divide and conquer in its three modes. */
import { OF_PAIRS, OF_VALUES } from "../general-tests.js";
import { AGAINST_CLOSED_FORM } from "../hard.js";
import type { Step } from "../step.js";
import { agreementTest, onForm, onFormWithBasis, pairTests } from "./shared-tests.js";

const withBasis: Step = {
  routine: "stedc",
  variant: "V",
  pose: onFormWithBasis,
  tests: [...pairTests(24, ", given a basis"), AGAINST_CLOSED_FORM, ...OF_PAIRS],
};

export const DIVIDE_AND_CONQUER_STEPS: readonly Step[] = [
  {
    routine: "stedc",
    variant: "I",
    pose: onForm({ vectors: true }),
    tests: [...pairTests(22), AGAINST_CLOSED_FORM, ...OF_PAIRS],
  },
  withBasis,
  {
    routine: "stedc",
    variant: "N",
    pose: onForm(),
    tests: [agreementTest(26, "eigenvalues with and without vectors", "twin", withBasis), ...OF_VALUES],
  },
];
