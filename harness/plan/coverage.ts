/**
 * Which of the planned cases a target can run. Those of a routine that it lacks are counted, and never sent to it.
 * Those about Fortran's arguments mean nothing to another target, and are not even counted. Nor are the orders that a port does not take.
 */
import { promisesOf } from "../../reports/faults/promises.js";
import type { CaseSet } from "../../reports/record/case-set.js";
import type { SkipEntry } from "../../reports/record/schema.js";
import { listed } from "../../reports/text/numbers.js";
import { InputError } from "../../src/core/errors.js";
import { PRECISION_LETTERS } from "../../src/core/precision.js";
import { ROUTINE_KEYS, routineName } from "../kinds/index.js";
import type { Source } from "../kinds/source.js";
import { type Step, testsOf } from "../kinds/step.js";
import { lackIn, type Offer } from "../targets/target.js";
import { caseId } from "./case-id.js";
import type { Counting } from "./counting.js";
import type { Batch } from "./plan.js";
import { type Shard, shardOf } from "./shard.js";

export const NOTHING_APPLIES =
  "no check would run: no selected routine applies to the selected precisions, sizes and matrices";

export interface Coverage {
  readonly batches: Iterable<Batch>;
  readonly cases: number;
  /** One for each routine and precision. */
  readonly skips: readonly SkipEntry[];
}

/** How many batches have a case, up to `most`. */
export function* batchesIn(batches: Iterable<Batch>, most: number): Counting<number> {
  let count = 0;
  for (const { steps } of batches) {
    if (steps.length > 0 && ++count === most) break;
    yield 0;
  }
  return count;
}

export function* coverageOf(all: Iterable<Batch>, offer: Offer, target: string): Counting<Coverage> {
  const { orders } = promisesOf(offer.identity);
  const planned = offer.isFortran
    ? all
    : narrowed(all, ({ needsFortran }, { order }) => !needsFortran && (orders?.includes(order) ?? true));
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
      const [id, lackedIn] = [`${routine}:${source.precision}`, source.precision];
      const skip = skips.get(id) ?? { kind: "skip", target, id, routine, checks: 0, reason, lackedIn };
      skip.checks += testsOf(step, source).length;
      skips.set(id, skip);
    }
    yield cases;
  }
  const batches = narrowed(planned, ({ routine }, { precision }) => !lackIn(offer, routine, precision));
  return { batches, cases, skips: [...skips.values()] };
}

function narrowed(batches: Iterable<Batch>, keeps: (step: Step, source: Source) => boolean): Iterable<Batch> {
  return {
    *[Symbol.iterator]() {
      for (const { source, steps } of batches) yield { source, steps: steps.filter((step) => keeps(step, source)) };
    },
  };
}

function* counted(batches: Iterable<Batch>, skips: readonly SkipEntry[]): Counting<Coverage> {
  let cases = 0;
  for (const { steps } of batches) {
    cases += steps.length;
    yield cases;
  }
  return { batches, cases, skips };
}

/** Every shard keeps all the skips, so that each can tell on its own that a routine has vanished. */
export function* inShard({ batches, skips }: Coverage, shard: Shard): Counting<Coverage> {
  return yield* counted(yield* shardOf(batches, shard), skips);
}

export function without({ batches, skips }: Coverage, done: CaseSet, target: string): Counting<Coverage> {
  return counted(
    narrowed(batches, (step, source) => !done.has(target, caseId(step, source))),
    skips.filter(({ id }) => !done.has(target, id)),
  );
}

/** Why a target can run none of the selection, and what it could run. */
export function nothingToRun({ skips }: Coverage, offer: Offer): InputError {
  const { orders } = promisesOf(offer.identity);
  if (orders && skips.length === 0)
    return new InputError(
      `no check would run: the port takes only n = ${orders.join(", ")}, and no selected matrix has such an order. Add --sizes ${orders}`,
    );
  if (skips.length === 0)
    return new InputError(
      "no check would run: the selected cases are about Fortran's arguments, and need a native library",
    );
  const offered = ROUTINE_KEYS.flatMap((key) =>
    PRECISION_LETTERS.flatMap((letter) => (lackIn(offer, key, letter) ? [] : routineName(key, letter))),
  );
  const lacked = listed(skips.map(({ routine }) => routine));
  return new InputError(
    `no check would run: ${skips[0].target} lacks ${lacked} (${skips[0].reason}). It offers ${listed(offered)}`,
  );
}
