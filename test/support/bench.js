// Judges a target inside the test's own process, where its answers can be tampered with.

import { Bench } from "../../harness/runner/bench.ts";
import { judge } from "../../harness/runner/judge.ts";
import { SUITES } from "../../harness/suites/index.ts";
import { appliesTo, stepKey } from "../../harness/suites/step.ts";
import { builtinSolvers } from "../../harness/targets/builtin/target.ts";
import { openNativeTarget } from "../../harness/targets/native/target.ts";
import { paths } from "./system.js";

export const builtinTarget = builtinSolvers("test");

let reference;
export function referenceTarget() {
  reference ??= openNativeTarget({ kind: "lapack", path: paths.lapack, blas: paths.blas });
  return reference;
}

/** The verdicts of a suite on one matrix, by step key. `tamper[key]` may change or replace that step's answer. */
export async function judgeAll(
  target,
  source,
  { tamper = {}, thresh = 50, strict = false, suite = "sep", steps = SUITES[suite].steps } = {},
) {
  const bench = new Bench(source, {
    lacks: (...routine) => target.lacks(...routine),
    deathIn: () => undefined,
    async solve(step, problem) {
      const solution = await target.solve(problem);
      return tamper[stepKey(step)]?.(solution, problem) ?? solution;
    },
  });
  const verdicts = {};
  for (const step of steps.filter((candidate) => appliesTo(candidate, source))) {
    verdicts[stepKey(step)] = await judge(bench, stepKey(step), source, { thresh, strict });
  }
  return verdicts;
}

export const resultsOf = (verdicts) =>
  Object.entries(verdicts).flatMap(([key, { results = [] }]) => results.map((result) => ({ key, ...result })));

export const notPassed = (verdicts) => resultsOf(verdicts).filter(({ outcome }) => outcome !== "pass");
