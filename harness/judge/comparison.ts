/** The results of `--reference`: one case's attempt beside the reference's on the very same problem. */
import type { Promises } from "../../reports/faults/promises.js";
import { isSideEffect } from "../../reports/record/results.js";
import { PRECISIONS } from "../../src/core/precision.js";
import { kindOf } from "../kinds/index.js";
import type { Problem } from "../kinds/problem.js";
import type { Standard } from "../plan/job.js";
import type { NoAnswer } from "../targets/reply.js";
import { type Answered, accepted, type Called, type Caller } from "./answers.js";
import { type JudgedCase, resultOf } from "./case.js";
import { isPromised } from "./promised.js";

async function askReference(reference: Caller, posed: Problem): Promise<Answered | NoAnswer> {
  const problems = [posed, ...(kindOf(posed).substitutes?.(posed) ?? [])];
  const problem = problems.find(({ routine, precision }) => !reference.lacks(routine, precision));
  if (!problem) return { outcome: "skip", cause: "it lacks the routine" };
  return accepted(await reference.call(problem), { problem, accept: (answer) => answer });
}

/**
 * A difference is advisory when the target has passed all its own checks on the case: it is then the reference that is
 * off, and a right answer must not fail for that.
 */
export async function compared(
  entry: JudgedCase,
  attempt: Called,
  reference: Caller,
  standard: Standard,
  promises: Promises = {},
): Promise<JudgedCase> {
  const { problem } = attempt;
  const reply = await askReference(reference, problem);
  const withNote = (note: string): JudgedCase => ({ ...entry, notes: [...(entry.notes ?? []), note] });
  if ("outcome" in reply && reply.outcome === "skip") return withNote(`the reference was not compared: ${reply.cause}`);
  const theirs = "cause" in reply ? reply.cause : undefined;
  if ("failure" in attempt) {
    const fails = theirs === attempt.failure.cause ? "fails in the same way" : `fails too (${theirs})`;
    return withNote(`the target gives no answer and the reference ${theirs === undefined ? "gives an answer" : fails}`);
  }
  const precision = PRECISIONS[problem.precision];
  const ratios = Object.entries(
    "answer" in reply
      ? { "same-status": 0, ...kindOf(problem).compare?.(problem, attempt.answer, reply.answer) }
      : { "same-status": Number.POSITIVE_INFINITY },
  ).filter(([check]) => isPromised(check, problem.routine, promises));
  const isRight = entry.results.every(({ check, outcome }) => outcome === "pass" || isSideEffect(check));
  const leeway = (): number | "any" => (isRight ? "any" : 1);
  const results = ratios.map(([check, ratio]) =>
    resultOf(check, undefined, ratio, { precision, standard, promises, leeway }),
  );
  // That both gave an answer is no agreement.
  const agrees = results.length > 1 && results.every(({ outcome }) => outcome === "pass");
  const noted = theirs
    ? withNote(`the reference gives no answer (${theirs})`)
    : !isRight && agrees
      ? withNote("the target fails a check and the reference's answer agrees with it")
      : entry;
  return { ...noted, results: [...entry.results, ...results] };
}
