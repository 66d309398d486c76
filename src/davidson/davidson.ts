/**
 * A few extreme eigenpairs of a large Hermitian matrix, by the variable-block Davidson method with deflation (Sadkane and
 * Sidje, 1999).
 *
 * A basis grown from one vector sees one copy of a multiple eigenvalue, and one grown from a user's vectors may not see
 * the end at all. So the search always ends from a fresh random vector: what that converges to is the extreme of all that
 * is not locked, and nothing beyond it can have been skipped.
 */
import { noise } from "../core/noise.js";
import { ULP } from "../core/precision.js";
import { partsOf, segment, type Vector, zeroVector } from "../core/vector.js";
import { withScratch } from "../kernels/arena.js";
import type { Corrector } from "./correctors.js";
import type { Operator } from "./operator.js";
import { Search, type Step } from "./search.js";
import { Subspace } from "./subspace.js";

export interface Request {
  readonly count: number;
  readonly basis: number;
  readonly block: number;
  readonly restarts: number;
  readonly corrector: Corrector | null;
  readonly start: readonly Vector[];
  /** False leaves out the search from a fresh vector. */
  readonly confirm: boolean;
  /** The largest residual that a pair of B with this value may have. */
  accepts(value: number): number;
  observe(step: Step, search: Search): void;
}

/** A pair of B, with its residual from a product of its own. */
export interface FoundPair {
  readonly value: number;
  readonly vector: Vector;
  readonly residualNorm: number;
}

export interface Found {
  /** Ascending. The best that there are, whether or not they have converged. */
  readonly pairs: readonly FoundPair[];
  /** The restarts ran out. */
  readonly exhausted: boolean;
  readonly restarts: number;
}

/**
 * A Ritz vector whose residual is this share of its distance from the wanted values holds at most this share of any
 * eigenvector among them. The iteration favours such a one over all others, so from a random start there is none.
 */
const CLEARLY_INSIDE = 1e-5;

/** Searches until the `count` lowest locked values are the lowest of all. False if the restarts run out first. */
function findLowest(search: Search, order: number, { count, start, confirm, accepts }: Request): boolean {
  const values = search.lockedValues;
  const shared = confirm && start.length === 0 ? count - 1 : count;
  if (shared > 0) search.start(start);
  while (values.length < shared) if (search.next(shared - values.length) === "exhausted") return false;
  // Each search but the last finds one that was skipped, and there are at most `count` of those.
  while (confirm && values.length < order && values.length <= 2 * count) {
    const innermost = values.toSorted((a, b) => a - b)[count - 1] ?? Number.POSITIVE_INFINITY;
    search.start([]);
    const outcome = search.next(1, (value, residualNorm) => residualNorm <= CLEARLY_INSIDE * (value - innermost));
    if (outcome !== "locked") return outcome === "enough";
    const last = values[values.length - 1];
    if (values.filter((value) => value <= last + accepts(last)).length >= count) return true;
  }
  return !confirm || values.length === order;
}

export function davidsonSearch(operator: Operator, request: Request): Found {
  const { order, complex } = operator;
  const { count, basis, accepts } = request;
  const random = noise();
  return withScratch(() => {
    const space = new Subspace(operator, Math.min(2 * count + 1 + basis, order));
    const search: Search = new Search(operator, space, {
      ...request,
      // The last Rayleigh–Ritz step may mix the locked vectors, and so add their residuals in quadrature. It also
      // measures them anew, with rounding errors of its own.
      threshold: (value) => Math.max(accepts(value) - 8 * ULP * operator.norm, accepts(value) / 2) / Math.sqrt(count),
      randomVector() {
        const vector = zeroVector(order, complex);
        for (const part of partsOf(vector)) for (let i = 0; i < order; i++) part[i] = random();
        return vector;
      },
      observe: (step) => request.observe(step, search),
    });
    const exhausted = !findLowest(search, order, request);
    search.settle(count);

    // Locking ignores how a later vector is coupled to the earlier ones, and rounding builds up in the stored images.
    const locked = search.lockedValues;
    space.unlock([...locked.keys()].sort((a, b) => locked[a] - locked[b]).slice(0, count));
    const { values, coefficients } = space.ritzPairs();
    const pairs = Array.from(values, (value, k) => {
      const y = segment(coefficients, k * values.length, (k + 1) * values.length);
      return { value, vector: space.ritzVector(y), residualNorm: space.residual(value, y) };
    });
    return { pairs, exhausted, restarts: search.restarts };
  });
}
