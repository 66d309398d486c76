/** A batch as plain data, with all that is needed to judge it in another process. */
import { MAX_ORDER } from "../../src/core/matrix.js";
import { ownCallsOf } from "../kinds/index.js";
import type { Source } from "../kinds/source.js";
import { stepKey } from "../kinds/step.js";
import type { Batch } from "./plan.js";

export interface Standard {
  readonly thresh: number;
  /** No result is advisory. */
  readonly strict: boolean;
}

export interface JobSettings extends Standard {
  /** Seconds for one call. If absent, it grows with the order. */
  readonly timeout?: number;
  /** In place of the usual growth with the order. */
  patience?(order: number): number;
  /** What is wanted back beside each case's line: its eigenvalues, or its whole problem and answer. */
  readonly wanted?: "values" | "attempt";
  /** The libtmglib that is to make a generated matrix. */
  readonly tmglib?: string;
}

export interface Job extends Pick<JobSettings, keyof Standard | "wanted" | "tmglib"> {
  readonly source: Source;
  /** Step keys. */
  readonly steps: readonly string[];
  /** For one call. */
  readonly seconds: number;
  /** Its checks take next to none of that time. */
  readonly isQuick: boolean;
  /** It takes eigencheck next to no memory, so a call that runs out has itself to blame. */
  readonly isSmall: boolean;
}

/** Tens of times what the slowest routine of the reference LAPACK takes, so that a busy machine raises no false alarm. */
const usualPatience = (order: number): number => 30 * Math.max(1, (Math.min(order, MAX_ORDER) / 500) ** 3);

/** An iterative routine may make thousands of steps on a small matrix, and gets the time of a dense one of this order. */
const ITERATIVE_ORDER = 64;

/** A dense matrix of the one, or a basis of 50 vectors of the other, takes 2 MB. */
const [SMALL_ORDER, SMALL_SPARSE_ORDER] = [500, 5000];

/** The order that the patience with a call goes by. */
export const timedOrder = (routine: string, order: number): number =>
  ownCallsOf(routine) ? Math.max(order, ITERATIVE_ORDER) : order;

export function jobOf({ source, steps }: Batch, settings: JobSettings): Job {
  const { thresh, strict, wanted, tmglib, timeout, patience = usualPatience } = settings;
  const order = steps.every(({ hasNoMatrix }) => hasNoMatrix) ? 0 : source.order;
  const seconds = timeout ?? patience(timedOrder(steps[0].routine, order));
  const isQuick = order <= 150 && seconds >= 1;
  const isSmall = steps.every(({ routine }) => order <= (ownCallsOf(routine) ? SMALL_SPARSE_ORDER : SMALL_ORDER));
  return { source, steps: steps.map(stepKey), thresh, strict, wanted, tmglib, seconds, isQuick, isSmall };
}
