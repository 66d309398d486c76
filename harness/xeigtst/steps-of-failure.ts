/** Which of our steps repeat what a line of an xeigtst log reports. */
import { DRIVER_ROUTINES } from "../catalogue/drivers.js";
import { routineName } from "../catalogue/routines.js";
import { SUITES } from "../suites/index.js";
import { DEFAULT_SUITES } from "../suites/names.js";
import { appliesTo, type Step } from "../suites/step.js";
import type { LoggedFailure } from "./log.js";

const ALL_STEPS = DEFAULT_SUITES.flatMap((suite) => SUITES[suite].steps);

/** LAPACK's letter for an option, as it shows in our variants. */
const WORDS: Readonly<Record<string, readonly string[]>> = {
  A: ["all", "blocks"],
  I: ["I", "index"],
  V: ["V", "value"],
  B: ["blocks"],
};

/** The steps that best fit the options of a call such as DSTEMR(V,A). */
function fitting(steps: readonly Step[], options: string): Step[] {
  const letters = options.split(",").map((letter) => letter.trim());
  const fit = ({ variant }: Step): number => {
    const parts = variant.split("-");
    return letters.filter((letter, i) => (WORDS[letter] ?? [letter]).includes(parts[i])).length;
  };
  const best = Math.max(...steps.map(fit));
  return steps.filter((step) => fit(step) === best);
}

function candidates({ tester, twoStage, test, call, recipe }: LoggedFailure): readonly Step[] {
  // The edges of ranges and of the exponent are our own additions.
  const usual = ALL_STEPS.filter(({ variant }) => !/first|middle|last|empty|huge|tiny/.test(variant));
  if (call)
    return fitting(
      usual.filter(({ routine }) => routineName(routine, recipe.precision) === call.routine),
      call.options,
    );
  // A driver's test number depends on which tests ran before it, and its range was drawn from another seed.
  if (tester === "drivers")
    return usual.filter(({ routine }) => routine in DRIVER_ROUTINES && (twoStage || !routine.endsWith("_2stage")));
  if (twoStage && (test === 3 || test === 4)) {
    return usual.filter(
      ({ routine, variant }) => routine === "sytrd_2stage" && variant === (test === 3 ? "N-U" : "N-L"),
    );
  }
  return SUITES.sep.steps.filter(({ tests }) => tests.some(({ number }) => number === test));
}

/** The steps, or why the failure cannot be replayed. */
export function stepsOfFailure(failure: LoggedFailure): Step[] | string {
  const { tester, recipe } = failure;
  if ((tester === "band" && recipe.type > 7) || (tester === "drivers" && recipe.type > 15)) {
    return "eigencheck does not make LAPACK's random band matrices";
  }
  const steps = (
    tester === "band" && !failure.call
      ? SUITES.band.steps.filter(({ routine }) => !(routine in DRIVER_ROUTINES))
      : candidates(failure)
  ).filter((step) => appliesTo(step, recipe));
  return steps.length > 0 ? steps : "eigencheck has no such test on this matrix";
}
