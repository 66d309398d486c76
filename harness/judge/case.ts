/** Turns what happened to a step into the record's entry for the case. */

import type { Promises } from "../../reports/faults/promises.js";
import { checkOfSideEffect, sideEffectOf } from "../../reports/record/results.js";
import type { CaseEntry, Result, SkipEntry } from "../../reports/record/schema.js";
import { PRECISIONS, type Precision } from "../../src/core/precision.js";
import { outcomeOf } from "../checks/ratio.js";
import { withoutFortran } from "../kinds/fortran/describe-call.js";
import { isLapacks, kindOf, routineName, SUITES } from "../kinds/index.js";
import { matrixLabel } from "../kinds/source.js";
import { testsOf } from "../kinds/step.js";
import { caseId } from "../plan/case-id.js";
import type { Standard } from "../plan/job.js";
import { findStep, hasOwnMatrices } from "../plan/steps.js";
import type { Answers } from "./answers.js";
import { evidenceOf, withContrasts } from "./evidence.js";
import { promisedStandard, promisedTests } from "./promised.js";

/** A case's line in the record, but for the target's label. */
export type JudgedCase = Omit<CaseEntry, "target">;
export type CaseLine = JudgedCase | Omit<SkipEntry, "target">;

/** That suite borrows its steps from the others. */
const OF_HARD_SUITE = new Set(SUITES.hard.steps.map(({ routine }) => routine).filter(isLapacks));

/** A ratio above THRESH is advisory while it is below `leeway` times that, unless the standard is strict. */
export function resultOf(
  check: string,
  test: number | undefined,
  ratio: number,
  {
    precision,
    standard: usual,
    promises,
    leeway,
  }: { precision: Precision; standard: Standard; promises: Promises; leeway(): number | "any" },
): Result {
  const standard = promisedStandard(usual, promises, precision, check);
  const outcome = outcomeOf(ratio, standard.thresh, precision);
  if (outcome === "pass") return { check, test, outcome, ratio };
  const [room, cap, nan] = [leeway(), 1 / precision.ulp, Number.isNaN(ratio)];
  const isWithin = room === "any" || outcomeOf(ratio, room * standard.thresh, precision) === "pass";
  const advisory = (isWithin && !standard.strict) || undefined;
  return { check, test, outcome, ratio: nan ? cap : Math.min(ratio, cap), nan: nan || undefined, advisory };
}

export async function judgeCase(answers: Answers, key: string, standard: Standard): Promise<CaseLine> {
  const [{ suite, step }, { source }] = [findStep(key), answers];
  const precision = PRECISIONS[source.precision];
  const [id, routine] = [caseId(step, source), routineName(step.routine, source.precision)];
  const { promises = {}, isFortran } = answers.caller;
  const tests = promisedTests(testsOf(step, source), step.routine, promises);
  const attempt = await answers.attempt(step);
  if ("skipped" in attempt)
    return { kind: "skip", id, routine, checks: tests.length, reason: attempt.skipped, declined: attempt.declined };

  const { problem } = attempt;
  const answered = "answer" in attempt ? attempt : undefined;
  const stray = answered?.stray ? ({ outcome: "error", ...answered.stray } as const) : undefined;
  const results: Result[] = stray
    ? [{ check: checkOfSideEffect(stray.cause), outcome: stray.outcome, ratio: 1 / precision.ulp }]
    : [];
  for (const test of tests) {
    const { check, number } = test;
    if ("failure" in attempt) {
      const { outcome } = attempt.failure;
      const advisory =
        (step.advisory?.includes(outcome) && !standard.strict && !sideEffectOf(attempt.failure)) || undefined;
      results.push({ check, test: number, outcome, ratio: 1 / precision.ulp, advisory });
      continue;
    }
    const leeway = (): number | "any" => test.leeway?.(attempt.answer, problem) ?? 1;
    const pending = answers.ratio(step, test, attempt);
    const ratio = typeof pending === "number" ? pending : await pending;
    results.push(resultOf(check, number, ratio, { precision, standard, promises, leeway }));
  }
  const hasPassed = results.every(({ outcome }) => outcome === "pass");
  const curves = (answered && step.curves?.(answered.answer, problem, source)) ?? [];
  const notes = answers.notesOn(step);
  return {
    kind: "case",
    id,
    routine,
    suite: "family" in source && OF_HARD_SUITE.has(step.routine) && !hasOwnMatrices(suite) ? "hard" : suite,
    family: step.routine,
    precision: source.precision,
    matrix: matrixLabel(source),
    order: source.order,
    hash: answers.hash(step),
    // Whole microseconds keep the line short.
    seconds: answered && Math.round(1e6 * answered.seconds) / 1e6,
    results: answered && !hasPassed ? withContrasts(results, answered) : results,
    call: hasPassed ? undefined : kindOf(problem).describeCall?.(isFortran ? problem : withoutFortran(problem)),
    failure: "failure" in attempt ? attempt.failure : stray,
    notes: notes.length > 0 ? notes : undefined,
    curves: curves.length > 0 ? curves : undefined,
    evidence: hasPassed ? undefined : evidenceOf(problem, answered?.answer),
  };
}
