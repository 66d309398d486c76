/**
 * The blocks that grow from one end of the lattice, each with its one state. The state of k + 1 sites is α times that of
 * k, plus β on the new site. A block also holds its energy and its amplitudes on the border: the sites that have a bond
 * leading out of it. On a chain that is one or two sites, so a step takes constant time.
 */
import { direction } from "../../core/scalar.js";
import type { SparseMatrix } from "../../core/sparse.js";

/** The sites of each border, for blocks of 0 to n sites, one after another. `reach` is in steps from the same end. */
export function borderStarts(reach: Int32Array): Float64Array {
  const n = reach.length;
  const leaving = new Int32Array(n + 1);
  const starts = new Float64Array(n + 2);
  for (let k = 0, size = 0; k < n; k++) {
    leaving[reach[k] + 1]++;
    size += 1 - leaving[k + 1];
    starts[k + 2] = starts[k + 1] + size;
  }
  return starts;
}

/** For the kth site from an end, the farthest from that end that it is joined to, or k. */
export function reachFrom({ order, rowStarts, columnOf }: SparseMatrix, isLeft: boolean): Int32Array {
  return Int32Array.from({ length: order }, (_, k) => {
    const site = isLeft ? k : order - 1 - k;
    const [first, end] = [rowStarts[site], rowStarts[site + 1]];
    return first === end ? k : Math.max(k, isLeft ? columnOf[end - 1] : order - 1 - columnOf[first]);
  });
}

export class Blocks {
  /** By the number of sites. */
  readonly energies: Float64Array;
  readonly starts: Float64Array;
  readonly border: Int32Array;
  readonly amplitudes: Float64Array;
  private readonly reach: Int32Array;
  private readonly alphas: Float64Array;
  private readonly betas: Float64Array;

  constructor(
    private readonly h: SparseMatrix,
    private readonly isLeft: boolean,
  ) {
    this.reach = reachFrom(h, isLeft);
    this.starts = borderStarts(this.reach);
    this.border = new Int32Array(this.starts[h.order + 1]);
    this.amplitudes = new Float64Array(this.border.length);
    [this.energies, this.alphas, this.betas] = [0, 1, 2].map(() => new Float64Array(h.order + 1));
  }

  /** The kth site from this end. The same function gives the k of a site. */
  site(k: number): number {
    return this.isLeft ? k : this.h.order - 1 - k;
  }

  /** Writes the border's amplitudes of the block of k sites at their sites in `spread`. */
  spread(k: number, spread: Float64Array): void {
    for (let at = this.starts[k]; at < this.starts[k + 1]; at++) spread[this.border[at]] = this.amplitudes[at];
  }

  /** ⟨block|H|site⟩ for the block of k sites, which has been spread, and a site outside it. */
  coupling(k: number, site: number, spread: Float64Array): number {
    const { rowStarts, columnOf, re } = this.h;
    let sum = 0;
    for (let at = rowStarts[site]; at < rowStarts[site + 1]; at++) {
      if (this.site(columnOf[at]) < k) sum += re[at] * spread[columnOf[at]];
    }
    return sum;
  }

  /** Makes the block of k + 1 sites, from the weights of the block of k and of the new site in the state to keep. */
  grow(k: number, ofBlock: number, ofSite: number, coupling: number, potential: number): void {
    const { starts, border, amplitudes, energies, reach } = this;
    const { re: alpha, im: beta } = direction(k === 0 ? { re: 0, im: ofSite || 1 } : { re: ofBlock, im: ofSite });
    [this.alphas[k], this.betas[k]] = [alpha, beta];
    energies[k + 1] = alpha * alpha * energies[k] + 2 * alpha * beta * coupling + beta * beta * potential;
    let to = starts[k + 1];
    for (let at = starts[k]; at < starts[k + 1]; at++) {
      if (reach[this.site(border[at])] <= k) continue;
      border[to] = border[at];
      amplitudes[to++] = alpha * amplitudes[at];
    }
    if (reach[k] === k) return;
    border[to] = this.site(k);
    amplitudes[to] = beta;
  }

  /** Writes `weight` times the state of the block of k sites into `wavefunction`. */
  unfold(k: number, weight: number, wavefunction: Float64Array): void {
    for (let i = k - 1, factor = weight; i >= 0; factor *= this.alphas[i--]) {
      wavefunction[this.site(i)] = factor * this.betas[i];
    }
  }
}
