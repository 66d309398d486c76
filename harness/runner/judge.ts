/** Turns what happened to a step into the record's entry for the case. */
import type { CaseEntry, Result, SkipEntry } from "../../reports/record/schema.js";
import { PRECISIONS, type Precision } from "../../src/core/precision.js";
import { caseId } from "../cases/case-id.js";
import { matrixLabel, type Source } from "../cases/source.js";
import { describeCall } from "../catalogue/describe-call.js";
import { isLapacks, routineName } from "../catalogue/routines.js";
import { outcomeOf } from "../checks/ratio.js";
import { findStep } from "../suites/index.js";
import { testsOf } from "../suites/step.js";
import type { Bench } from "./bench.js";
import { evidenceOf } from "./evidence.js";

export interface Standard {
  readonly thresh: number;
  /** No result is advisory. */
  readonly strict: boolean;
}

export type Verdict = Omit<CaseEntry, "target"> | Omit<SkipEntry, "target">;

/** A ratio above THRESH is advisory while it is below `leeway` times that, unless the standard is strict. */
export function resultOf(
  check: string,
  test: number | undefined,
  ratio: number,
  { precision, standard, leeway }: { precision: Precision; standard: Standard; leeway(): number | "any" },
): Result {
  const outcome = outcomeOf(ratio, standard.thresh, precision);
  if (outcome === "pass") return { check, test, outcome, ratio };
  const [room, cap, nan] = [leeway(), 1 / precision.ulp, Number.isNaN(ratio)];
  const isWithin = room === "any" || outcomeOf(ratio, room * standard.thresh, precision) === "pass";
  const advisory = isWithin && !standard.strict;
  return {
    check,
    test,
    outcome,
    ratio: nan ? cap : Math.min(ratio, cap),
    nan: nan || undefined,
    advisory: advisory || undefined,
  };
}

export async function judge(bench: Bench, key: string, source: Source, standard: Standard): Promise<Verdict> {
  const { suite, step } = findStep(key);
  const precision = PRECISIONS[source.precision];
  const [id, routine] = [caseId(step, source), routineName(step.routine, source.precision)];
  const tests = testsOf(step, source);
  const attempt = await bench.attempt(step);
  if (attempt.kind === "skipped")
    return { kind: "skip", id, routine, checks: tests.length, reason: attempt.reason, declined: attempt.declined };

  const results: Result[] = [];
  for (const test of tests) {
    const { check, number } = test;
    if (attempt.kind === "failed") {
      results.push({ check, test: number, outcome: attempt.failure.outcome, ratio: 1 / precision.ulp });
      continue;
    }
    const leeway = (): number => test.leeway?.(attempt.solution, attempt.problem) ?? 1;
    const ratio = bench.ratio(step, test, attempt);
    results.push(
      resultOf(check, number, typeof ratio === "number" ? ratio : await ratio, { precision, standard, leeway }),
    );
  }
  const solution = attempt.kind === "answered" ? attempt.solution : undefined;
  const hasPassed = results.every(({ outcome }) => outcome === "pass");
  const curves = (solution && step.curves?.(solution, attempt.problem, source)) ?? [];
  const notes = bench.notesOn(step);
  return {
    kind: "case",
    id,
    routine,
    suite: "family" in source && isLapacks(step.routine) ? "hard" : suite,
    family: step.routine,
    precision: source.precision,
    matrix: matrixLabel(source),
    order: source.order,
    hash: bench.hash(),
    // Whole microseconds keep the line short.
    seconds: solution && Math.round(1e6 * solution.seconds) / 1e6,
    results,
    call: hasPassed ? undefined : describeCall(attempt.problem),
    failure: attempt.kind === "failed" ? attempt.failure : undefined,
    notes: notes.length > 0 ? notes : undefined,
    curves: curves.length > 0 ? curves : undefined,
    evidence: hasPassed ? undefined : evidenceOf(attempt.problem, solution),
  };
}
