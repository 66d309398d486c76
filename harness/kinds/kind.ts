/** What a kind of problem gives the rest of the harness. */

import type { FamilyGroup, FamilyName } from "../../matrices/families/families.js";
import type { Aspect } from "../../reports/faults/aspects.js";
import type { Matrix } from "../../src/core/matrix.js";
import type { PrecisionLetter } from "../../src/core/precision.js";
import type { Contrast } from "../checks/contrasts.js";
import type { SharedCheck } from "../checks/definitions.js";
import type { Spectrum } from "../checks/sturm.js";
import type { OwnCalls } from "./own-calls.js";
import type { Answer, KindName, Problem } from "./problem.js";
import type { Recheck } from "./recheck.js";
import type { Source } from "./source.js";
import type { Step } from "./step.js";
import type { SuiteName } from "./suite-names.js";

/** One row of a kind's catalogue. Its key is the routine's real name, without the precision letter. */
export interface Routine {
  readonly title: string;
  readonly storage: "full" | "packed" | "band" | "tridiagonal" | "update" | "sparse" | "spins";
  /** The Fortran arguments, if LAPACK has the routine. Only the complex routine has those in brackets. */
  readonly arguments?: string;
  /** For a complex routine that has them in another order. */
  readonly complexArguments?: string;
  /** The name for complex matrices if it differs, or null if the real routine serves them too. */
  readonly complexName?: string | null;
  /** A driver scales the matrix itself. The other routines leave that to their callers. */
  readonly isDriver?: boolean;
  /** A negative INFO is its way to give up, and names no argument. */
  readonly hasOwnCodes?: boolean;
  /** It is for a pencil, and so runs only on a matrix that comes with a B. */
  readonly takesMass?: boolean;
}

export interface OwnMatrix {
  readonly type: number | FamilyName;
  readonly order: number;
  readonly bandwidth?: number;
  readonly massBandwidth?: number;
  /** Those of the suite's steps that run on it. */
  readonly steps: readonly Step[];
}

/** The matrix types and the orders, where the user has named them. */
export interface Chosen {
  readonly types?: readonly (number | FamilyName)[];
  readonly sizes?: readonly number[];
}

export interface Suite {
  readonly title: string;
  readonly steps: readonly Step[];
  /** Its steps are sound calls with one change each, which the last word of the variant names. */
  readonly isVaried?: boolean;
  /** The groups of matrices that it runs on. */
  readonly on: readonly ("types" | FamilyGroup | "files")[];
  /** What it runs in the place of all its steps on one of those matrices. */
  adapt?(source: Source, chosen: Chosen): { readonly source: Source; readonly steps: readonly Step[] };
  /** Matrices of its own, which it runs on unless it is given files that it takes. Only their steps depend on the precision. */
  matrices?(
    chosen: Chosen & { readonly precisions: readonly PrecisionLetter[] },
    precision: PrecisionLetter,
  ): readonly OwnMatrix[];
}

/** A kind's part of a suite that several kinds have. */
export type Cases = Required<Pick<Suite, "steps" | "matrices">>;

export interface Kind<Name extends KindName> {
  readonly routines: Readonly<Record<string, Routine>>;
  readonly suites: Readonly<Partial<Record<SuiteName, Suite>>>;
  /** The steps behind `eigencheck solve`. */
  readonly solveSteps?: readonly Step[];
  /** Its own checks, as `SHARED_CHECKS` has the shared ones. */
  readonly checks?: Readonly<Record<string, { readonly formula: string; readonly question: string }>>;
  /** Throws a `RoutineError` unless the answer holds all that is due, each in its shape. */
  enforceContract(problem: Problem<Name>, answer: Answer<Name>): void;
  /** The choices in a call that its case id does not show. */
  describeCall?(problem: Problem<Name>): string | undefined;
  /** What a report draws for a case that did not pass. */
  evidence?(problem: Problem<Name>, answer?: Answer<Name>): { spectrum?: Spectrum; vectors?: Matrix };
  /** What came back beside what was due, for an answer that is wrong in this aspect. Without it, reports show the ratio. */
  contrast?(problem: Problem<Name>, answer: Answer<Name>, aspect: Aspect, ratio: number): Contrast | undefined;
  /** For hunts, unless it is a `FortranKind`. */
  readonly ownCalls?: OwnCalls<Name>;
  /** For hunts. Without it a reproducer sees only errors. */
  readonly recheck?: Recheck<Name>;
  /** For `--reference`: the ratios, by check, of an answer beside another target's. */
  compare?(problem: Problem<Name>, ours: Answer<Name>, theirs: Answer<Name>): Partial<Record<SharedCheck, number>>;
  /** The same problem for other routines, in case the reference lacks its own. */
  substitutes?(problem: Problem<Name>): Problem<Name>[];
}
