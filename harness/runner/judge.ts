/** Turns what happened to a step into the record's entry for the case. */
import type { CaseEntry, Result, SkipEntry } from "../../reports/record/schema.js";
import { PRECISIONS } from "../../src/core/precision.js";
import { caseId } from "../cases/case-id.js";
import { matrixLabel, type Source } from "../cases/source.js";
import { describeCall } from "../catalogue/describe-call.js";
import { isLapacks, routineName } from "../catalogue/routines.js";
import { outcomeOf } from "../checks/ratio.js";
import { findStep } from "../suites/index.js";
import { testsOf } from "../suites/step.js";
import type { Bench } from "./bench.js";

export interface Standard {
  readonly thresh: number;
  /** No result is advisory. */
  readonly strict: boolean;
}

export type Verdict = Omit<CaseEntry, "target"> | Omit<SkipEntry, "target">;

export async function judge(bench: Bench, key: string, source: Source, { thresh, strict }: Standard): Promise<Verdict> {
  const { suite, step } = findStep(key);
  const precision = PRECISIONS[source.precision];
  const named = { id: caseId(step, source), routine: routineName(step.routine, source.precision) };
  const tests = testsOf(step, source);
  const attempt = await bench.attempt(step);
  if (attempt.kind === "skipped") return { kind: "skip", ...named, checks: tests.length, reason: attempt.reason };

  const cap = 1 / precision.ulp;
  const results: Result[] = [];
  for (const test of tests) {
    const which = { check: test.check, test: test.number };
    if (attempt.kind === "failed") {
      results.push({ ...which, outcome: attempt.failure.outcome, ratio: cap });
      continue;
    }
    const ratio = await bench.ratio(step, test);
    const outcome = outcomeOf(ratio, thresh, precision);
    const promised = strict ? thresh : thresh * (test.leeway?.(attempt.solution, attempt.problem) ?? 1);
    results.push({
      ...which,
      outcome,
      ...(Number.isNaN(ratio) ? { ratio: cap, nan: true } : { ratio }),
      ...(outcome !== "pass" && outcomeOf(ratio, promised, precision) === "pass" ? { advisory: true } : {}),
    });
  }
  const curves = attempt.kind === "answered" ? (step.curves?.(attempt.solution, attempt.problem, source) ?? []) : [];
  const notes = bench.notesOn(step);
  return {
    kind: "case",
    ...named,
    suite: "family" in source && isLapacks(step.routine) ? "hard" : suite,
    family: step.routine,
    precision: source.precision,
    matrix: matrixLabel(source),
    order: source.order,
    results,
    call: results.every(({ outcome }) => outcome === "pass") ? undefined : describeCall(attempt.problem),
    failure: attempt.kind === "failed" ? attempt.failure : undefined,
    notes: notes.length > 0 ? notes : undefined,
    curves: curves.length > 0 ? curves : undefined,
  };
}
