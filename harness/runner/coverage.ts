/** Which of the planned cases a target can run. Those of a routine that it lacks are counted, and never sent to it. */
import type { SkipEntry } from "../../reports/record/schema.js";
import { listed } from "../../reports/wording.js";
import { InputError } from "../../src/core/errors.js";
import { PRECISION_LETTERS } from "../../src/core/precision.js";
import type { Batch } from "../cases/plan.js";
import { FAMILIES, routineName } from "../catalogue/routines.js";
import { testsOf } from "../suites/step.js";
import { lackIn, type Offer } from "../targets/offer.js";

export const NOTHING_APPLIES =
  "no check would run: no selected routine applies to the selected precisions, sizes and matrices";

export interface Coverage {
  readonly batches: Iterable<Batch>;
  readonly cases: number;
  /** One for each routine and reason. */
  readonly skips: readonly SkipEntry[];
}

export function coverageOf(planned: Iterable<Batch>, offer: Offer, target: string): Coverage {
  const skips = new Map<string, SkipEntry>();
  let cases = 0;
  for (const { source, steps } of planned) {
    for (const step of steps) {
      const reason = lackIn(offer, step.routine, source.precision);
      if (!reason) {
        cases++;
        continue;
      }
      const routine = routineName(step.routine, source.precision);
      const skip = skips.get(routine + reason) ?? { kind: "skip", target, id: routine, routine, checks: 0, reason };
      skip.checks += testsOf(step, source).length;
      skips.set(routine + reason, skip);
    }
  }
  function* batches(): Generator<Batch> {
    for (const { source, steps: all } of planned) {
      const steps = all.filter(({ routine }) => !lackIn(offer, routine, source.precision));
      if (steps.length > 0) yield { source, steps };
    }
  }
  return { batches: { [Symbol.iterator]: batches }, cases, skips: [...skips.values()] };
}

/** Why a target can run none of the selection, and what it could run. */
export function nothingToRun({ skips }: Coverage, offer: Offer): InputError {
  if (skips.length === 0) return new InputError(NOTHING_APPLIES);
  const offered = FAMILIES.flatMap((family) =>
    PRECISION_LETTERS.flatMap((letter) => (lackIn(offer, family, letter) ? [] : routineName(family, letter))),
  );
  const lacked = listed(skips.map(({ routine }) => routine));
  return new InputError(
    `no check would run: ${skips[0].target} lacks ${lacked} (${skips[0].reason}). It offers ${listed(offered)}`,
  );
}
