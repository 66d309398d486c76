/**
 * What the runner and a worker say to each other. Jobs go down Node's IPC channel, which carries typed arrays. Events
 * come back as JSON lines written synchronously to a pipe, so that "about to call X" is out before X can kill the
 * process. The standard streams are left to the target.
 */
import type { Failure } from "../../reports/record/schema.js";
import type { Source } from "../cases/source.js";
import type { Offer } from "../targets/offer.js";
import type { Standard, Verdict } from "./judge.js";

export const EVENT_DESCRIPTOR = 3;

export interface Job {
  readonly source: Source;
  /** Step keys. Each is answered by one `verdict` event, in order. */
  readonly steps: readonly string[];
  /** Steps that killed an earlier worker on this matrix. They are judged without being run again. */
  readonly deaths: Readonly<Record<string, Failure>>;
  readonly standard: Standard;
  readonly sendValues?: boolean;
  readonly sendAttempt?: boolean;
  /** For one call of the reference. */
  readonly seconds: number;
  /** The libtmglib that is to make a generated matrix. */
  readonly tmglib?: string;
}

export interface Ready extends Offer {
  readonly reference?: Offer["identity"];
}

export interface Finding {
  readonly verdict: Verdict;
  /** The values are decimal text, because JSON has no NaN. */
  readonly answer?: { readonly values: readonly string[]; readonly seconds: number };
  /** The whole problem and its solution if there is one, as V8 serializes them, in base 64. */
  readonly attempt?: string;
}

export type WorkerEvent =
  | ({ readonly kind: "ready" } & Ready)
  | { readonly kind: "call"; readonly step: string }
  | { readonly kind: "return" }
  | ({ readonly kind: "verdict" } & Finding)
  /** The target cannot start, or eigencheck itself failed. Neither is a verdict on a case. */
  | { readonly kind: "fatal"; readonly message: string };
