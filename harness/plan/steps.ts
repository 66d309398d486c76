/** Steps by their keys, which is how they are named in a case id and to a worker. */

import type { RunHeader } from "../../reports/record/schema.js";
import type { CustomCall } from "../kinds/fortran/custom-call.js";
import { parseCall } from "../kinds/fortran/custom-call.js";
import type { Called } from "../kinds/fortran/custom-step.js";
import { stepOfCall } from "../kinds/fortran/custom-step.js";
import { calledRoutine, ownCallsOf, SOLVE_STEPS, SUITES } from "../kinds/index.js";
import { type Step, stepKey } from "../kinds/step.js";
import { SUITE_NAMES, type SuiteName } from "../kinds/suite-names.js";

/** The hard suite only borrows its steps. */
const STEPS = new Map(
  [
    ...SUITE_NAMES.filter((suite) => suite !== "hard").map((suite) => ({ suite, steps: SUITES[suite].steps })),
    { suite: "solve", steps: SOLVE_STEPS },
  ].flatMap(({ suite, steps }) => steps.map((step) => [stepKey(step), { suite, step }] as const)),
);

export const calledBy = ({ routine, as }: CustomCall): Called => ({
  ...calledRoutine(routine),
  // A suite's step of the same name may keep to some orders.
  borrowed: ownCallsOf(routine)?.stepOf(routine, as ?? "") ?? STEPS.get(`${routine}:${as}`)?.step,
});

/** The judge tells steps apart by identity, so a custom call's step must stay the same while it is in use. */
const recentCalls = new Map<string, Step | undefined>();
const CALLS_KEPT = 2000;

/** Undefined if the variant is not that of a custom call of the routine. */
export function customStep(routine: string, variant: string): Step | undefined {
  const key = `${routine}:${variant}`;
  if (!recentCalls.has(key)) {
    const call = parseCall(routine, variant);
    if (recentCalls.size >= CALLS_KEPT) recentCalls.clear();
    recentCalls.set(key, call && stepOfCall(call, calledBy(call)));
  }
  return recentCalls.get(key);
}

/** The step with this key, and the suite that it belongs to. */
export function findStep(key: string): { suite: string; step: Step } {
  const found = STEPS.get(key);
  if (found) return found;
  const [routine, variant] = key.split(":");
  const step = customStep(routine, variant);
  if (!step) throw new RangeError(`there is no step ${key}`);
  return { suite: "hunt", step };
}

export const hasOwnMatrices = (suite: string): boolean =>
  SUITE_NAMES.some((name) => name === suite && SUITES[name].matrices);

/** The steps of the suites, each once. */
export const stepsOf = (suites: readonly SuiteName[]): Step[] => [
  ...new Set(suites.flatMap((suite) => SUITES[suite].steps)),
];

/** The tests of the suites, in LAPACK's order, and after them those that it lacks. */
export function describeTests(suites: readonly SuiteName[], more: readonly Step[] = []): RunHeader["tests"] {
  const steps = new Set([...stepsOf(suites), ...more]);
  return [...steps]
    .flatMap(({ routine: family, variant, tests }) =>
      tests.map(({ number, check, title }) => ({ family, variant, number, check, title })),
    )
    .sort((a, b) => (a.number ?? Number.MAX_VALUE) - (b.number ?? Number.MAX_VALUE));
}
