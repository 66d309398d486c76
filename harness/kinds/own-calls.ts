/** What a kind whose routines do not take LAPACK's arguments tells a hunt. A call's options are the words of a variant. */
import type { Dice } from "../../matrices/structures/dice.js";
import type { Matrix } from "../../src/core/matrix.js";
import type { PrecisionLetter } from "../../src/core/precision.js";
import type { KindName, Problem } from "./problem.js";
import type { Step } from "./step.js";

export interface OwnCalls<Name extends KindName> {
  readonly precisions: readonly PrecisionLetter[];
  /** Undefined if the variant is none of a call. The step skips a matrix on which no answer is promised. */
  stepOf(routine: string, variant: string): Step | undefined;
  randomVariant(routine: string, order: number, dice: Dice): string;
  /** For a routine that would take few of a hunt's usual matrices. */
  randomMatrix?(routine: string, order: number, dice: Dice): Matrix;
  /** Each has fewer words or smaller numbers, the boldest first. */
  plainer(variant: string): string[];
  /** The call and the matrix that pose this problem again, and then other calls on it that may show the same fault. */
  spellOut(problem: Problem<Name>): { readonly variants: readonly string[]; readonly matrix: Matrix };
}
