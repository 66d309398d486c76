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

/** What a call did beside answering, such as a write where none may be. A memory checker's words are the detail. */
export interface SideEffect {
  readonly cause: string;
  readonly detail?: string;
}

/** With the time in the routine itself. */
export type TimedAnswer = Answer & { readonly seconds: number; readonly stray?: SideEffect };
