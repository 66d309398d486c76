// Judges a target inside the test's own process, where its answers can be tampered with.

import { observe } from "../../harness/hunt/trial.ts";
import { Answers } from "../../harness/judge/answers.ts";
import { judgeCase } from "../../harness/judge/case.ts";
import { callerOf, judgeJob } from "../../harness/judge/job.ts";
import { SUITES } from "../../harness/kinds/index.ts";
import { appliesTo, stepKey } from "../../harness/kinds/step.ts";
import { jobOf } from "../../harness/plan/job.ts";
import { builtinSolvers } from "../../harness/targets/builtin/target.ts";
import { openNativeTarget } from "../../harness/targets/native/target.ts";
import { replyOf } from "../../harness/targets/reply.ts";
import { paths } from "./system.js";

export const builtinTarget = builtinSolvers("test");

/**
 * It is loaded before any library that a test wraps round it, so that its routines call each other and not the wrappers.
 * Undefined where it is not installed.
 */
export const referenceTarget =
  paths.lapack && paths.blas && (await openNativeTarget({ kind: "lapack", path: paths.lapack, blas: paths.blas }));

/** The verdicts of a suite on one matrix, by step key. `tamper[key]` may change or replace that step's answer. */
export async function judgeAll(
  target,
  source,
  { tamper = {}, thresh = 50, strict = false, suite = "sep", steps = SUITES[suite].steps } = {},
) {
  const answers = new Answers(source, {
    isFortran: target.isFortran,
    lacks: (...routine) => target.lacks(...routine),
    call(problem, key) {
      const solve = async () => {
        const answer = await target.solve(problem);
        return tamper[key]?.(answer, problem) ?? answer;
      };
      return replyOf({ solve }, problem);
    },
  });
  const verdicts = {};
  for (const step of steps.filter((candidate) => appliesTo(candidate, source))) {
    verdicts[stepKey(step)] = await judgeCase(answers, stepKey(step), { thresh, strict });
  }
  return verdicts;
}

/** Runs a trial without a worker, and keeps the problem and the answer. */
export async function tried(target, trial) {
  const worker = {
    async collect(batch) {
      const reports = [];
      const job = jobOf(batch, { thresh: 50, strict: false, wanted: "attempt" });
      await judgeJob(job, callerOf(target), (report) => reports.push(report));
      return reports;
    },
  };
  const observation = await observe(worker, trial);
  return { ...observation, ...observation.attempt };
}

export const resultsOf = (verdicts) =>
  Object.entries(verdicts).flatMap(([key, { results = [] }]) => results.map((result) => ({ key, ...result })));

export const notPassed = (verdicts) => resultsOf(verdicts).filter(({ outcome }) => outcome !== "pass");
