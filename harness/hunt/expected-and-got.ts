/** The two lists in a finding's report that set what was due beside what came back. */
import { contrastOf } from "../../reports/counting/describe-results.js";
import { errorText } from "../../reports/faults/errors.js";
import type { FindingReport, Statement } from "../../reports/hunt.js";
import { formatResult, isSideEffect } from "../../reports/record/results.js";
import { PRECISIONS } from "../../src/core/precision.js";
import { answersOnlyInfo, type FortranProblem } from "../kinds/fortran/options.js";
import { CHECKS } from "../kinds/index.js";
import { shortestText } from "./number-text.js";
import type { ConfirmedFailure } from "./reproducer/confirmed-failure.js";

/** The order up to which numbers are printed in the report. */
export const LARGEST_SHOWN = 10;

function valuesIn(list: Float64Array | undefined, { precision }: FortranProblem): Statement[] {
  if (!list || list.length > LARGEST_SHOWN) return [];
  const texts = Array.from(list, (x) => shortestText(PRECISIONS[precision].round(x), precision));
  if (texts.length === 0) return [["No eigenvalue."]];
  return [[texts.length === 1 ? "The eigenvalue:" : "The eigenvalues:", texts.join(", ")]];
}

const passing = (check: string): Statement => [`The check ${check} should pass. It asks: ${CHECKS[check].question}`];

function insteadOfError(check: string, problem: FortranProblem): Statement {
  if (isSideEffect(check)) return passing(check);
  return [
    answersOnlyInfo(problem)
      ? "The call returns. It may refuse this input."
      : "The call returns an answer, and no error.",
  ];
}

export function expectedAndGot(failure: ConfirmedFailure): Pick<FindingReport, "expected" | "got"> {
  const { entry, symptom, answer, due, thresh, problem } = failure;
  const { check } = symptom.result;
  if (entry.failure)
    return {
      expected: [insteadOfError(check, problem), ...valuesIn(due, problem)],
      got: [["The call fails:", errorText(entry.failure)]],
    };
  const [{ formula }, contrast] = [CHECKS[check], contrastOf(symptom.result)];
  // The ratio of a check that is passed or failed outright tells nothing.
  const isMeasured = !formula.startsWith("0");
  const supports = check === "support" ? answer?.supports?.slice(0, LARGEST_SHOWN) : undefined;
  const ends = supports?.map(([start, end]) => `${start + 1} to ${end}`).join(", ");
  const given = (words: string, literal: string | false | undefined): Statement[] =>
    literal ? [[words, literal]] : [];
  return {
    expected: [
      passing(check),
      ...given(`Its ratio is below ${thresh}:`, isMeasured && formula),
      ...valuesIn(due, problem),
    ],
    got: [
      [`The call returns, and ${isMeasured ? `the ratio is ${formatResult(symptom.result)}` : "the check fails"}.`],
      ...given("Where it is worst:", contrast),
      ...valuesIn(answer?.values, problem),
      ...given("ISUPPZ:", ends),
    ],
  };
}
