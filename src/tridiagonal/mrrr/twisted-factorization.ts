/**
 * An eigenvector in O(n) from an accurate eigenvalue λ (Fernando; Dhillon and Parlett). LDLᵀ − λI is factored from the top
 * and from the bottom, and the two are joined at the row r where the joint pivot γᵣ is least. The vector with zᵣ = 1 then
 * follows by multiplications alone, and its residual is |γᵣ|, a few ulp of λ itself.
 */
import { ULP } from "../../core/precision.js";
import { normalize } from "../real-vectors.js";
import { type Representation, usable } from "./representation.js";

export class TwistedSolver {
  /** The multipliers from the top and from the bottom, and the parts of γ that come from each side. */
  private readonly down: Float64Array;
  private readonly up: Float64Array;
  private readonly s: Float64Array;
  private readonly p: Float64Array;
  private readonly sizes: Float64Array;

  constructor(order: number) {
    [this.down, this.up, this.s, this.p, this.sizes] = Array.from({ length: 5 }, () => new Float64Array(order));
  }

  /**
   * Writes a unit vector into z, which holds zeros. Its tails are cut to exact zeros where that turns it by less than an ulp towards
   * an eigenvalue `gap` away.
   */
  solve(representation: Representation, value: number, gap: number, z: Float64Array): void {
    const { down, up } = this;
    const { ld } = representation;
    const twist = this.factor(representation, value);
    const negligible = (ULP / 4) * gap;
    let top = twist;
    let bottom = twist;
    z[twist] = 1;
    for (; top > 0; top--) {
      const next = -down[top - 1] * z[top];
      if ((Math.abs(next) + Math.abs(z[top])) * Math.abs(ld[top - 1]) < negligible) break;
      z[top - 1] = next;
    }
    for (; bottom < ld.length; bottom++) {
      const next = -up[bottom] * z[bottom];
      if ((Math.abs(next) + Math.abs(z[bottom])) * Math.abs(ld[bottom]) < negligible) break;
      z[bottom + 1] = next;
    }
    normalize(z.subarray(top, bottom + 1));
  }

  /**
   * Roughly the size in each row of the eigenvectors for the eigenvalues from `low` to `high`. 1/γᵢ is entry (i, i) of the
   * inverse, Σ zⱼ(i)²/(λⱼ − λ). Between a λ on each side of the cluster its own terms add up, and the others nearly cancel.
   */
  envelope(representation: Representation, low: number, high: number): Float64Array {
    const { s, p, sizes } = this;
    const margin = (high - low) / 2 + 8 * ULP * Math.max(-low, high);
    this.factor(representation, low - margin);
    for (let i = 0; i < sizes.length; i++) sizes[i] = margin / usable(s[i] + p[i]);
    this.factor(representation, high + margin);
    for (let i = 0; i < sizes.length; i++)
      sizes[i] = Math.min(Math.sqrt(Math.abs(sizes[i] - margin / usable(s[i] + p[i]))), 1);
    return sizes;
  }

  /** Runs both transforms in one loop, where their divisions overlap, and returns r. */
  private factor({ d, ld, lld }: Representation, value: number): number {
    const { down, up, s, p } = this;
    const last = ld.length;
    let fromTop = 0;
    let fromBottom = d[last] - value;
    s[0] = 0;
    p[last] = fromBottom;
    for (let i = 0, j = last - 1; j >= 0; i++, j--) {
      const shifted = fromTop - value;
      const topPivot = usable(d[i] + shifted);
      down[i] = ld[i] / topPivot;
      s[i + 1] = fromTop = (shifted / topPivot) * lld[i];
      const bottomPivot = usable(lld[j] + fromBottom);
      up[j] = ld[j] / bottomPivot;
      p[j] = fromBottom = (fromBottom / bottomPivot) * d[j] - value;
    }
    let twist = 0;
    let least = Number.POSITIVE_INFINITY;
    for (let i = 0; i <= last; i++) {
      // A γ that cancels to zero is known only to its rounding error, and must not win for that.
      const gamma = Math.abs(s[i] + p[i]) + ULP * Math.abs(s[i]);
      if (gamma < least) {
        twist = i;
        least = gamma;
      }
    }
    return twist;
  }
}
