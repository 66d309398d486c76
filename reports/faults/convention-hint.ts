/** Whether all of a port's failures would pass under one convention that it does not declare. */
import { errorOf, isAnswered, isFailure } from "../record/results.js";
import type { CaseEntry, Result } from "../record/schema.js";
import { aspectOf } from "./aspects.js";
import { lossIn } from "./bins.js";
import {
  mayBeGeneral,
  measuresAccuracy,
  needsOrthogonality,
  type Promises,
  SHARE_OF_ACCURACY,
  slackFor,
  ulpOf,
} from "./promises.js";

type Case = Omit<CaseEntry, "target">;

/** With a larger error a solver is wrong, and not inaccurate: it has lost well over half of the digits. */
const loosest = (precision: Case["precision"]): number => ("sc".includes(precision) ? 1e-2 : 1e-6);

/** A solver for a few fixed orders has at most so many. */
const MOST_ORDERS = 3;

const isOfVectors = ({ check }: Result): boolean => /^(pair|orthogonality)$/.test(aspectOf({ check }) ?? "");

export class ConventionHint {
  /** The conventions that have explained every failure so far. */
  private readonly left = new Set(["order", "normalized", "accuracy", "orthogonal"]);
  /** The least that would do, by precision. */
  private readonly accuracy = new Map<string, number>();
  private readonly orders = { passing: new Set<number>(), failing: new Set<number>() };

  constructor(
    private readonly promises: Promises,
    private readonly thresh: number,
  ) {}

  add(entry: Case): void {
    const { results, precision, order, evidence, family } = entry;
    const failed = results.filter(isFailure);
    // An error is an answer to a NaN, at any order.
    if (failed.length === 0 && results[0].check !== "nonfinite-input") this.orders.passing.add(order);
    if (failed.length === 0) return;
    this.orders.failing.add(order);
    const areRatios = isAnswered(entry) && failed.every((result) => !result.nan && !errorOf({ entry, result }));
    const [isOfAngles, loss] = [failed.every(({ check }) => needsOrthogonality(check)), lossIn(evidence?.overlaps)];
    // The error that was seen, unless THRESH is so low that more must be declared.
    const error =
      Math.max(...failed.map(({ ratio }) => ratio)) *
      ulpOf(precision) *
      Math.max(order, 1 / (SHARE_OF_ACCURACY * this.thresh));
    this.accuracy.set(precision, Math.max(error, this.accuracy.get(precision) ?? 0));
    const explains = {
      order: failed.some(({ check }) => check === "order") && !failed.some(isOfVectors),
      normalized: isOfAngles && loss !== "angle" && error > loosest(precision),
      // A port that misses its own figure is not to be talked into a larger one.
      accuracy:
        failed.every(({ check }) => measuresAccuracy(check) && slackFor(this.promises, precision, check) === 1) &&
        error < loosest(precision),
      orthogonal: isOfAngles && loss !== "length" && mayBeGeneral(family),
    };
    for (const [name, holds] of Object.entries(explains)) if (!(areRatios && holds)) this.left.delete(name);
  }

  /** As it is written in a module, and what a solver's docs must say for it to be right. */
  get hint(): { readonly convention: string; readonly meaning: string } | undefined {
    const { passing, failing } = this.orders;
    const [name] = this.left;
    if (failing.size === 0) return undefined;
    if (name === "order") return { convention: 'order: "any"', meaning: "does not promise ascending eigenvalues" };
    if (name === "normalized")
      return { convention: "normalized: false", meaning: "does not promise vectors of unit length" };
    if (name === "orthogonal") return { convention: "orthogonal: false", meaning: "is one for general matrices" };
    if (name === "accuracy")
      return { convention: `accuracy: ${this.accuracyText()}`, meaning: "promises no more than that" };
    const isFixed = passing.size > 0 && passing.size <= MOST_ORDERS && failing.size > 2 * passing.size;
    if (!isFixed || [...passing].some((order) => failing.has(order))) return undefined;
    return {
      convention: `orders: [${[...passing].sort((a, b) => a - b).join(", ")}]`,
      meaning: "takes no other order",
    };
  }

  private accuracyText(): string {
    const each = [...this.accuracy].sort().map(([letter, error]) => [letter, `1e${Math.floor(Math.log10(error)) + 1}`]);
    return each.length > 1 || this.promises.accuracy
      ? `{ ${each.map((pair) => pair.join(": ")).join(", ")} }`
      : each[0][1];
  }
}
