/** Where a port promises less than LAPACK does. The judge and the reports both read that from the target's identity. */
import type { CaseEntry, TargetIdentity } from "../record/schema.js";
import { joined } from "../text/numbers.js";
import { ASPECTS, aspectOf } from "./aspects.js";

type Letter = CaseEntry["precision"];

export interface Promises {
  readonly accuracy?: number | Readonly<Partial<Record<Letter, number>>>;
  readonly orthogonal?: boolean;
  readonly normalized?: boolean;
  readonly orders?: readonly number[];
}

export function promisesOf({ details }: Pick<TargetIdentity, "details">): Promises {
  try {
    return Object(JSON.parse(details.conventions ?? "{}"));
  } catch {
    // A record that was edited.
    return {};
  }
}

export const ulpOf = (precision: Letter): number => ("sc".includes(precision) ? 2 ** -23 : 2 ** -52);

/** An iterative solver is told its tolerance with each call. */
const OF_ITERATIONS =
  /^(sparse-|tolerance|extreme|copies|beyond-start|ground-energy|variational|variance|normalisation|kept-bases|observables|truncation)/;

/** Whether the check measures an error in ulp, and not whether a promise was kept at all. */
export function measuresAccuracy(check: string): boolean {
  const aspect = aspectOf({ check });
  if (!aspect || ASPECTS[aspect].isContract || OF_ITERATIONS.test(check)) return false;
  return !["finite", "definiteness"].includes(aspect) && check !== "same-count";
}

/**
 * A solver's docs give a typical worst case, in no particular norm. THRESH has room for 50 times ulp, which would let an
 * error of 50 n times the promised one pass. So the promise counts for a tenth.
 */
export const SHARE_OF_ACCURACY = 0.1;

/** What THRESH is multiplied by. Ratios stay as they are, so that platforms and runs can be compared. */
export function slackFor({ accuracy }: Promises, precision: Letter, check: string): number {
  const promised = typeof accuracy === "number" ? accuracy : accuracy?.[precision];
  return promised && measuresAccuracy(check) ? Math.max(1, (SHARE_OF_ACCURACY * promised) / ulpOf(precision)) : 1;
}

/** The routines that a general solver can stand for. LAPACK's own promise orthogonality by their names. */
export const mayBeGeneral = (routine: string): boolean => /^(eigh|davidson)/.test(routine);

/** These hold only of vectors that are orthogonal. */
export const needsOrthogonality = (check: string): boolean =>
  /^((subset-)?residual|((subset|sparse|mass)-)?orthogonality|same-subspaces)$/.test(check);

function accuracyWords(accuracy: NonNullable<Promises["accuracy"]>): string {
  if (typeof accuracy === "number") return accuracy.toExponential();
  return joined(
    Object.entries(accuracy).map(([letter, error]) => `${Number(error).toExponential()} in ${letter}`),
    "and",
  );
}

/** Each weakened promise, or nothing if there is none. */
export function describePromises(target: Pick<TargetIdentity, "details">): string | undefined {
  const { accuracy, orthogonal, normalized, orders } = promisesOf(target);
  const parts = [
    accuracy && `a relative error of ${accuracyWords(accuracy)}`,
    orthogonal === false && "vectors that need not be orthogonal",
    normalized === false && "vectors of any length",
    orders && `${orders.length > 1 ? "the orders" : "order"} ${joined(orders.map(String), "and")}`,
  ];
  return parts.filter(Boolean).join("; ") || undefined;
}
