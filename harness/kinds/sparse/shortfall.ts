/**
 * How far the returned values are from the extreme ones, and why. A basis grown from one vector holds one direction of each
 * eigenspace, and none of an eigenspace that the vector is orthogonal to. Only rounding brings in the rest, so a sound
 * method may pass over a further copy of an eigenvalue, and over one that its start does not reach.
 */
import { maxAbs } from "../../../src/core/vector.js";
import { CHANCE_FACTOR, reachBeyond } from "./checks.js";
import { fromEnd } from "./inputs.js";
import type { SparseAnswer, SparseProblem, Start } from "./problem.js";

/** At most one of the last two is above 0, and then the first is negligible. */
export interface Shortfall {
  readonly unexplained: number;
  readonly ofCopies: number;
  readonly ofStart: number;
}

/** Eigenvalues closer than this times tol·‖A‖ count as copies: one of them is passed over more than 1 time in 50,000. */
const AS_ONE = 50 * CHANCE_FACTOR;

/** Whether the start is orthogonal to the eigenvector at this position from the wanted end. */
const IS_UNREACHED: Readonly<Record<Start, (position: number) => boolean>> = {
  wanted: (position) => position > 0,
  far: () => true,
  orthogonal: (position) => position === 0,
};

/** Both lists ascend. Each returned value is held to the next exact one, after those that `mayMiss` and that lie clearly before it. */
function distance(
  returned: Float64Array,
  exact: Float64Array,
  unit: number,
  mayMiss: (position: number) => boolean,
): number {
  let at = 0;
  return maxAbs(
    returned.map((value, k) => {
      while (exact.length - at > returned.length - k && exact[at] < value - unit && mayMiss(at)) at++;
      return value - exact[at++];
    }),
  );
}

/** Without the exact spectrum, all that is known is the farthest eigenvalue that was passed over. */
export function shortfallOf(
  answer: SparseAnswer,
  { matrix, search, start }: SparseProblem,
  spectrum: Float64Array | undefined,
): Shortfall {
  const { eigenpairs, basis, tolerance, anorm } = search;
  const [returned, unit] = [fromEnd(answer.values, eigenpairs), CHANCE_FACTOR * tolerance * anorm];
  // A basis that holds the whole space has room for every copy.
  const isCopy = (value: number): boolean =>
    basis < matrix.order && returned.some((other) => Math.abs(other - value) <= AS_ONE * tolerance * anorm);
  if (!spectrum) {
    const reach = reachBeyond(matrix, answer, eigenpairs < 0 ? -1 : 1);
    const ofCopies = isCopy(returned[returned.length - 1] - reach) ? reach : 0;
    return { unexplained: reach - ofCopies, ofCopies, ofStart: 0 };
  }
  const exact = fromEnd(spectrum, eigenpairs);
  const [whole, butCopies, butBoth] = [
    () => false,
    (at: number) => isCopy(exact[at]),
    (at: number) => isCopy(exact[at]) || (start !== undefined && IS_UNREACHED[start](at)),
  ].map((mayMiss) => distance(returned, exact, unit, mayMiss));
  if (whole <= unit || !(butBoth <= unit)) return { unexplained: whole, ofCopies: 0, ofStart: 0 };
  return butCopies <= unit
    ? { unexplained: butCopies, ofCopies: whole, ofStart: 0 }
    : { unexplained: butBoth, ofCopies: 0, ofStart: whole };
}
