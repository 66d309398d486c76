/** What a kind's binding makes of a problem for a Fortran library, and the arguments that it is written in. */

import type { TargetIdentity } from "../../../reports/record/schema.js";
import type { Vector } from "../../../src/core/vector.js";
import type { Sizes } from "../../kinds/fortran/options.js";
import type { Answer } from "../../kinds/problem.js";
import type { Surroundings } from "../../kinds/surroundings.js";
import type { Argument } from "./argument.js";
import type { Frame } from "./frame.js";

/** Whose manual gives the sizes of the arrays. */
export type Manual = "LAPACK" | "MKL";

export const manualOf = ({ details }: TargetIdentity): Manual => ("MKL" in details ? "MKL" : "LAPACK");

export interface FortranCall {
  /** The work arrays whose size the routine can be asked for. */
  readonly queried: readonly string[];
  /** Their sizes, if no query is to be made. */
  readonly sizes?: Sizes;
  /** The routine may well refuse the call, or only its matrix. Such an INFO is an answer. */
  readonly takesInfo?: "any" | "positive";
  /** Those of the Fortran routine, which INFO counts. */
  readonly names: readonly string[];
  readonly hasOwnCodes?: boolean;
  /** An inner routine must not be the one to refuse it. */
  readonly illegal?: string;
  readonly surroundings: Surroundings;
  /** What follows the routine's name in its symbol. */
  readonly suffix?: string;
  /** A call to make first. If it fails or has a side effect, that is the outcome. */
  readonly rehearsal?: FortranCall;
  /** What the Fortran routine's INFO would be, where the arguments are numbered in another way. */
  inFortran?(info: number): number;
  /** Without `sizes`, those of the query. */
  arguments(sizes?: Sizes): Argument[];
  read(frame: Frame): Answer;
}

/** No routine returns this, so it tells when INFO was never set. */
export const UNSET_INFO = -987654321;

export type Content = Omit<Argument, "name">;

export const character = (letter: string): Content => ({
  type: "character",
  length: 1,
  re: [letter.charCodeAt(0)],
  constant: true,
  isSingle: true,
});
export const integer = (value?: number): Content => ({
  type: "integer",
  length: 1,
  re: value === undefined ? undefined : [value],
  isSingle: true,
});
export const real = (value: number): Content => ({
  type: "real",
  length: 1,
  re: [value],
  constant: true,
  isSingle: true,
});
export const integers = (length: number, re?: readonly number[]): Content => ({ type: "integer", length, re });
export const reals = (length: number, re?: Float64Array): Content => ({ type: "real", length, re });
export const scalars = (length: number, x?: Vector): Content => ({ type: "scalar", length, re: x?.re, im: x?.im });

/** An input that is one number, or one letter, must come back unchanged. */
export const fixed = ({ type, length, re }: Content): Content => ({ type, length, re, constant: true, isSingle: true });
