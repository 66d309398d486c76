/** The lowest eigenpair of a real symmetric operator near size 1, by Lanczos's method. */
import { ULP } from "../../core/precision.js";
import { withScratch } from "../../kernels/arena.js";
import { lengthOf, orthonormalize } from "../../kernels/columns.js";
import { addProduct, scaleColumn } from "../../kernels/operations.js";
import { newPanel, type Panel, read, toMatrix, toPanel, write } from "../../kernels/panel.js";
import { lowestRitzPair } from "./lowest-ritz-pair.js";

export interface Lowest {
  readonly value: number;
  readonly vector: Float64Array;
  readonly converged: boolean;
}

export interface Goal {
  /** It stops when an iteration changes the unit ground vector by no more than this. */
  readonly tolerance: number;
  /** It also stops when the Ritz value is above `value` by so many times its residual. */
  readonly toBeat?: { readonly value: number; readonly residuals: number };
}

/** y += Hx, for single columns. */
export type Apply = (x: Panel, y: Panel) => void;

/** A full basis starts again from its Ritz vector. */
const BASIS = 96;
const MOST_RESTARTS = 50;
/** Before so many iterations, the residual tells the width of the spectrum and not the distance to its end. */
const FEWEST_TO_GIVE_UP = 8;
/**
 * The basis loses its orthogonality to the ground vector as ulp over the residual (Paige, 1971). Down to this tolerance
 * the iteration ends long before that can harm it, and the three-term recurrence is enough.
 */
const NEEDS_ORTHOGONALITY = 1e-10;

function fromOneStart(apply: Apply, start: Float64Array, { tolerance, toBeat }: Goal): Lowest {
  const n = start.length;
  const basis = [toPanel({ rows: n, columns: 1, re: start, im: null })];
  if (!orthonormalize(basis[0], 0)) throw new RangeError("Lanczos needs a start that is not zero");
  const scalar = newPanel(1, 1, false);
  const addMultiple = (to: Panel, factor: number, x: Panel): void => {
    write(scalar, 0, 0, factor);
    addProduct(to, 1, "AB", x, scalar);
  };
  const projectOut = (from: Panel, unit: Panel): number => {
    write(scalar, 0, 0, 0);
    addProduct(scalar, 1, "AᴴB", unit, from);
    addProduct(from, -1, "AB", unit, scalar);
    return read(scalar, 0, 0).re;
  };
  const [diagonal, beside]: number[][] = [[], []];
  let earlier: Float64Array = new Float64Array(0);
  for (let k = 0; ; k++) {
    const next = newPanel(n, 1, false);
    apply(basis[k], next);
    if (k > 0) addMultiple(next, -beside[k - 1], basis[k - 1]);
    diagonal.push(projectOut(next, basis[k]));
    // The recurrence leaves so little along the rest of the basis that one pass clears it.
    if (tolerance < NEEDS_ORTHOGONALITY || n <= BASIS) for (const unit of basis) projectOut(next, unit);
    const { value, vector: y } = lowestRitzPair(diagonal, beside);
    beside.push(lengthOf(next));
    const change = Math.sqrt(y.reduce((sum, entry, i) => sum + (entry - (i < k ? earlier[i] : 0)) ** 2, 0));
    const residual = beside[k] * Math.abs(y[k]);
    const isExact = residual <= 4 * ULP * Math.max(Math.abs(value), 1) || k + 1 === n;
    const isBeaten = toBeat && k >= FEWEST_TO_GIVE_UP && value - toBeat.value > toBeat.residuals * residual;
    const converged = isExact || (k > 0 && change <= tolerance) || Boolean(isBeaten);
    if (converged || k + 1 === BASIS) {
      const vector = newPanel(n, 1, false);
      for (const [i, unit] of basis.entries()) addMultiple(vector, y[i], unit);
      orthonormalize(vector, 0);
      return { value, vector: toMatrix(vector).re, converged };
    }
    scaleColumn(next, 0, { re: 1 / beside[k], im: 0 });
    basis.push(next);
    earlier = y;
  }
}

export function lowestPair(apply: Apply, start: Float64Array, goal: Goal): Lowest {
  let found = withScratch(() => fromOneStart(apply, start, goal));
  for (let restart = 0; !found.converged && restart < MOST_RESTARTS; restart++) {
    found = withScratch(() => fromOneStart(apply, found.vector, goal));
  }
  return found;
}
