/** The steps of the one-particle DMRG (Martín-Delgado, Sierra and Noack, 1999). Each can only lower the energy. */
import { hypot } from "../../core/scalar.js";
import { entryAt, type SparseMatrix } from "../../core/sparse.js";
import { Blocks } from "./blocks.js";
import { Superblock } from "./superblock.js";

export class Sweeper {
  private readonly left: Blocks;
  private readonly right: Blocks;
  private readonly superblock = new Superblock();
  private readonly spread: Float64Array;

  /** The lattice has two sites or more. */
  constructor(private readonly h: SparseMatrix) {
    this.left = new Blocks(h, true);
    this.right = new Blocks(h, false);
    this.spread = new Float64Array(h.order);
  }

  /** Grows the right blocks, each on the lattice cut off two sites beyond it, since there are no left ones yet. */
  warmUp(): number {
    let energy = 0;
    for (let k = 0; k <= this.h.order - 2; k++) energy = this.step(this.right, this.left, k, 0);
    return energy;
  }

  /** Makes the right blocks those of a given state. */
  startFrom(wavefunction: Float64Array): void {
    const { right, spread, h } = this;
    for (let k = 0, norm = 0; k <= h.order - 2; k++) {
      const site = right.site(k);
      right.spread(k, spread);
      right.grow(k, norm, wavefunction[site], right.coupling(k, site, spread), entryAt(h, site, site));
      norm = hypot(norm, wavefunction[site]);
    }
  }

  /** From left to right and back. Returns the energy. */
  sweep(): number {
    const { left, right } = this;
    const last = this.h.order - 2;
    let energy = 0;
    for (let k = 0; k <= last; k++) this.step(left, right, k, last - k);
    for (let k = 0; k <= last; k++) energy = this.step(right, left, k, last - k);
    return energy;
  }

  /** After the warm-up or a sweep. */
  wavefunction(): Float64Array {
    const { state } = this.superblock;
    const wavefunction = new Float64Array(this.h.order);
    this.right.unfold(this.h.order - 2, state[0], wavefunction);
    wavefunction.set([state[2], state[1]]);
    return wavefunction;
  }

  /** Solves for the block of k sites, the next two, and the block of `beyond` sites from the other end. Then it grows the first. */
  private step(growing: Blocks, other: Blocks, k: number, beyond: number): number {
    const { h, superblock, spread } = this;
    const [near, far] = [growing.site(k), growing.site(k + 1)];
    growing.spread(k, spread);
    other.spread(beyond, spread);
    let across = 0;
    for (let at = other.starts[beyond]; at < other.starts[beyond + 1]; at++) {
      across += other.amplitudes[at] * growing.coupling(k, other.border[at], spread);
    }
    const [coupling, potential] = [growing.coupling(k, near, spread), entryAt(h, near, near)];
    superblock.set(0, 0, growing.energies[k]);
    superblock.set(0, 1, coupling);
    superblock.set(0, 2, growing.coupling(k, far, spread));
    superblock.set(0, 3, across);
    superblock.set(1, 1, potential);
    superblock.set(1, 2, entryAt(h, near, far));
    superblock.set(1, 3, other.coupling(beyond, near, spread));
    superblock.set(2, 2, entryAt(h, far, far));
    superblock.set(2, 3, other.coupling(beyond, far, spread));
    superblock.set(3, 3, other.energies[beyond]);
    const energy = superblock.solve(k > 0 ? 0 : 1, beyond > 0 ? 3 : 2);
    growing.grow(k, superblock.state[0], superblock.state[1], coupling, potential);
    return energy;
  }
}
