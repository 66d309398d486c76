/** Judges the cases of one job, in order. */
import { serialize } from "node:v8";
import { promisesOf } from "../../reports/faults/promises.js";
import type { Source } from "../kinds/source.js";
import type { Job } from "../plan/job.js";
import { findStep } from "../plan/steps.js";
import { replyOf } from "../targets/reply.js";
import type { Target } from "../targets/target.js";
import { Answers, type Attempt, type Caller } from "./answers.js";
import { type CaseLine, judgeCase } from "./case.js";
import { compared } from "./comparison.js";

/** A case's line, and what else the job wants of it. All of it can be written as JSON. */
export interface CaseReport {
  readonly line: CaseLine;
  /** The values are decimal text, because JSON has no NaN. */
  readonly answer?: { readonly values: readonly string[]; readonly seconds: number };
  /** The whole `Called`, as V8 serializes it, in base 64. */
  readonly attempt?: string;
}

/** libtmglib is loaded after the target, so that it gets the target's BLAS and gives the bits that it gave xeigtst. */
async function sourceOf({ source, tmglib }: Job): Promise<Source> {
  if (!tmglib || !("type" in source)) return source;
  const { tmglibMatrix, tmglibMass } = await import("../targets/native/tmglib.js");
  return {
    ...source,
    generator: { matrix: tmglibMatrix.bind(undefined, tmglib), mass: tmglibMass.bind(undefined, tmglib) },
  };
}

function reportOf(line: CaseLine, attempt: Attempt, { wanted }: Job): CaseReport {
  if (wanted === "attempt" && "problem" in attempt) return { line, attempt: serialize(attempt).toString("base64") };
  if (wanted !== "values" || !("answer" in attempt && "values" in attempt.answer)) return { line };
  return { line, answer: { values: Array.from(attempt.answer.values ?? [], String), seconds: attempt.seconds } };
}

export async function judgeJob(
  job: Job,
  target: Caller,
  report: (report: CaseReport) => void,
  reference?: Caller,
): Promise<void> {
  const answers = new Answers(await sourceOf(job), target);
  for (const key of job.steps) {
    const { step } = findStep(key);
    const [own, attempt] = [await judgeCase(answers, key, job), await answers.attempt(step)];
    // Such a step is about how one library takes its arguments, or about input for which no answer is due.
    const isCompared = reference && !step.needsFortran && !step.advisory && own.kind === "case" && "problem" in attempt;
    report(reportOf(isCompared ? await compared(own, attempt, reference, job, target.promises) : own, attempt, job));
    answers.release(step, attempt);
  }
}

/** For a target in this very process. */
export const callerOf = (target: Target): Caller => ({
  isFortran: target.isFortran,
  promises: promisesOf(target.identity),
  lacks: (routine, precision) => target.lacks(routine, precision),
  call: (problem) => replyOf(target, problem),
});
