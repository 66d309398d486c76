/** What a target is asked and what it answers. Both are plain data, so that they can cross to any process. */
import type { PrecisionLetter } from "../../src/core/precision.js";

/** Each kind adds its name here from its own problem.ts, with the types of its problem and its answer. */
// biome-ignore lint/suspicious/noEmptyInterface: the kinds fill it.
export interface Kinds {}

export type KindName = keyof Kinds;

/** A target must leave its problem unchanged. */
export type Problem<Name extends KindName = KindName> = {
  [Each in Name]: Kinds[Each]["problem"] & {
    readonly kind: Each;
    readonly precision: PrecisionLetter;
    readonly order: number;
  };
}[Name];

export type Answer<Name extends KindName = KindName> = Kinds[Name]["answer"];

/** With the time in the routine itself, and where it wrote although it must not. */
export type TimedAnswer = Answer & { readonly seconds: number; readonly stray?: string };
