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

/** As it is written in a module, and what a solver's docs must say for it to be right. */
export interface Hint {
  readonly convention: string;
  readonly meaning: string;
}

const HINTS = {
  order: { convention: 'order: "any"', meaning: "does not promise ascending eigenvalues" },
  normalized: { convention: "normalized: false", meaning: "does not promise vectors of unit length" },
  accuracy: { convention: "accuracy: ", meaning: "promises no more accuracy than that" },
  orthogonal: { convention: "orthogonal: false", meaning: "is one for general matrices" },
} satisfies Record<string, Hint>;

type Name = keyof typeof HINTS;
const NAMES = Object.keys(HINTS) as Name[];

/** What is known of the cases of one order. */
interface OfOrder {
  hasPassed: boolean;
  hasFailed: boolean;
  /** The conventions that explain every failure. */
  left: readonly Name[];
  /** The largest error, by precision. */
  readonly errors: Map<string, number>;
}

export class ConventionHint {
  private readonly orders = new Map<number, OfOrder>();

  constructor(
    private readonly promises: Promises,
    private readonly thresh: number,
  ) {}

  add(entry: Case): void {
    const { results, precision, order, evidence, family } = entry;
    const own = this.orders.get(order) ?? { hasPassed: false, hasFailed: false, left: NAMES, errors: new Map() };
    this.orders.set(order, own);
    const failed = results.filter(isFailure);
    // An error is an answer to a NaN, at any order.
    own.hasPassed ||= failed.length === 0 && results[0]?.check !== "nonfinite-input";
    if (failed.length === 0) return;
    own.hasFailed = true;
    const areRatios = isAnswered(entry) && failed.every((result) => !result.nan && !errorOf({ entry, result }));
    const [isOfAngles, loss] = [failed.every(({ check }) => needsOrthogonality(check)), lossIn(evidence?.overlaps)];
    // The error that was seen, unless THRESH is so low that more must be declared.
    const unit = ulpOf(precision) * Math.max(order, 1 / (SHARE_OF_ACCURACY * this.thresh));
    const error = unit * Math.max(...failed.map(({ ratio }) => ratio));
    own.errors.set(precision, Math.max(error, own.errors.get(precision) ?? 0));
    // A port that misses its own figure is not to be talked into a larger one.
    const isOpen = ({ check }: Result): boolean =>
      measuresAccuracy(check) && slackFor(this.promises, precision, check) === 1;
    const explains = {
      order: failed.some(({ check }) => check === "order") && !failed.some(isOfVectors),
      normalized: isOfAngles && loss !== "angle" && error > loosest(precision),
      accuracy: failed.every(isOpen) && error < loosest(precision),
      orthogonal: isOfAngles && loss !== "length" && mayBeGeneral(family),
    };
    own.left = own.left.filter((name) => areRatios && explains[name]);
  }

  /** One convention, or none. A closed form may need `orders` beside it. */
  get hints(): Hint[] {
    const all = [...this.orders].sort(([a], [b]) => a - b);
    const alone = this.explaining(all.map(([, own]) => own));
    const taken = all.filter(([, { hasPassed }]) => hasPassed);
    if (alone || taken.length === 0 || taken.length > MOST_ORDERS || all.length <= 3 * taken.length) return alone ?? [];
    const more = this.explaining(taken.map(([, own]) => own));
    const orders = {
      convention: `orders: [${taken.map(([order]) => order).join(", ")}]`,
      meaning: "takes no other order",
    };
    return more ? [orders, ...more] : [];
  }

  /** Empty if nothing has failed at these orders, and undefined if no convention explains it. */
  private explaining(orders: readonly OfOrder[]): Hint[] | undefined {
    if (!orders.some(({ hasFailed }) => hasFailed)) return [];
    const name = NAMES.find((each) => orders.every(({ left }) => left.includes(each)));
    if (name !== "accuracy") return name && [HINTS[name]];
    const figures = [..."sdcz"].flatMap((letter) => {
      const error = Math.max(...orders.map(({ errors }) => errors.get(letter) ?? 0));
      return error > 0 ? [[letter, `1e${Math.floor(Math.log10(error)) + 1}`]] : [];
    });
    const isTable = figures.length > 1 || this.promises.accuracy;
    const text = isTable ? `{ ${figures.map((pair) => pair.join(": ")).join(", ")} }` : figures[0][1];
    return [{ ...HINTS.accuracy, convention: HINTS.accuracy.convention + text }];
  }
}
