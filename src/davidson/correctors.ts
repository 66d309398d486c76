/**
 * A corrector turns a Ritz residual r into a direction for the basis, mostly as K⁻¹r with K ≈ B − θI.
 *
 * A good K pulls towards whichever eigenvalue is nearest its shift, as Rayleigh quotient iteration does, and would
 * settle on an inner one. So the shift is θ only if K then has no more negative pivots than there are known values
 * below it. Otherwise it moves outwards until that holds.
 */
import type { CorrectorName } from "../core/correctors.js";
import { ULP } from "../core/precision.js";
import type { SparseMatrix } from "../core/sparse.js";
import type { Vector } from "../core/vector.js";
import { applyExponential } from "./exponential.js";
import { IncompleteLdl, type Shape } from "./incomplete-ldl.js";
import type { Operator } from "./operator.js";

/** The Ritz pair that is being corrected. */
export interface Aim {
  readonly value: number;
  readonly residualNorm: number;
  /** The locked values, and the Ritz values that come before this one in the block. */
  readonly known: readonly number[];
  /** The mean Ritz value of the block. */
  readonly mean: number;
  vector(): Vector;
}

export interface Corrector {
  /** It may be called for the residual and then for the Ritz vector. It overwrites its argument. */
  for(aim: Aim): (x: Vector) => void;
  /** It approximates an inverse, so that Olsen's correction applies. */
  readonly inverts: boolean;
}

/** Factorizes at a safe shift not above θ, and returns how far below θ that is. */
function factorizeSafely(
  ldl: IncompleteLdl,
  theta: number,
  { residualNorm, known }: Aim,
  lastDistance: number,
): number {
  const isSafe = (shift: number): boolean => ldl.factorize(shift, known.filter((value) => value < shift).length);
  if (isSafe(theta)) return 0;
  // An eigenvalue lies within ‖r‖ of θ. Doubling ends at Gershgorin's bound at the latest, where every pivot is positive.
  let distance = Math.max(residualNorm, lastDistance / 4, ULP);
  while (!isSafe(theta - distance)) distance *= 2;
  return distance;
}

function atEachValue(b: SparseMatrix, shape: Shape): Corrector {
  const ldl = new IncompleteLdl(b, shape);
  let distance = 0;
  return {
    inverts: true,
    for(aim) {
      distance = factorizeSafely(ldl, aim.value, aim, distance);
      return (x) => ldl.solve(x);
    },
  };
}

/** One factorization serves the whole block, and later steps too until the mean has moved or the residual has fallen. */
function sharedByBlock(b: SparseMatrix): Corrector {
  const ldl = new IncompleteLdl(b, {});
  let made = { mean: Number.NaN, residualNorm: 0, distance: 0 };
  return {
    inverts: true,
    for(aim) {
      const { mean, residualNorm } = aim;
      const isNear = Math.abs(mean - made.mean) <= Math.max(residualNorm, made.distance / 2);
      if (mean !== made.mean && !(isNear && residualNorm > made.residualNorm / 10)) {
        made = { mean, residualNorm, distance: factorizeSafely(ldl, mean, aim, made.distance) };
      }
      return (x) => ldl.solve(x);
    },
  };
}

const BANDWIDTHS = { diagonal: 0, tridiagonal: 1, pentadiagonal: 2 } as const;

/** Null for "none". The operator must have the entries that the corrector needs. */
export function correctorNamed(name: CorrectorName, operator: Operator): Corrector | null {
  if (name === "none") return null;
  if (name === "exponential") return { inverts: false, for: () => (x) => applyExponential(operator, x) };
  const { entries } = operator;
  if (!entries) throw new TypeError(`the ${name} corrector needs the matrix's entries`);
  if (name === "incomplete-cholesky") return sharedByBlock(entries);
  return atEachValue(entries, name === "gauss-seidel" ? { forwardOnly: true } : { bandwidth: BANDWIDTHS[name] });
}
