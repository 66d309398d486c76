/** White's two-site DMRG on an open chain: the blocks of both ends, the state between them, and the steps that move it. */
import { identity, type Matrix, transposed, zeros } from "../../core/matrix.js";
import { noise } from "../../core/noise.js";
import { ULP } from "../../core/precision.js";
import type { ProductState } from "../../core/product-state.js";
import { maxAbs } from "../../core/vector.js";
import { withScratch } from "../../kernels/arena.js";
import { adjoint, multiply } from "../../kernels/multiply.js";
import { type Block, type Couplings, EMPTY_BLOCK, type Enlarged, enlarge, renormalize } from "./block.js";
import { lowestPair } from "./lanczos.js";
import { superblockProduct } from "./superblock.js";
import { truncate } from "./truncation.js";

const [LEFT, RIGHT] = [0, 1];

/** A block of so many sites never needs more states than it, or the rest of the chain, has. */
export function statesNeeded(length: number, sites: number, states: number): number {
  return Math.min(states, 2 ** Math.min(sites, length - sites, 30));
}

/** Rows s·m to (s + 1)·m − 1 of a matrix of 2m rows. */
function half(a: Matrix, s: number): Matrix {
  const part = zeros(a.rows / 2, a.columns, false);
  for (let j = 0; j < a.columns; j++) {
    part.re.set(a.re.subarray((2 * j + s) * part.rows, (2 * j + s + 1) * part.rows), j * part.rows);
  }
  return part;
}

export class Sweeper {
  energy = 0;
  /** The most weight that a step has discarded since this was last cleared. */
  discarded = 0;
  /** Every Lanczos iteration met its tolerance since this was last set. */
  solved = true;
  /** For each end, its blocks by their number of sites. The last of each is the one in use. */
  private readonly blocks: readonly Block[][] = [[EMPTY_BLOCK], [EMPTY_BLOCK]];
  /** Its rows belong to the left block and its site. */
  private psi = zeros(0, 0, false);
  private readonly random = noise();

  constructor(
    private readonly couplings: Couplings,
    private fields: Float64Array,
    private readonly states: number,
  ) {}

  /** The infinite-system stage: both blocks grow until the superblock is the whole chain. */
  grow(tolerance: number): void {
    for (this.solve(tolerance, true); this.missing > 0; this.solve(tolerance, true)) {
      const sides = this.missing > 1 ? [LEFT, RIGHT] : [LEFT];
      for (const side of sides) this.blocks[side].push(this.grown(side));
      this.psi = zeros(0, 0, false);
    }
  }

  /** From the middle to the right end, to the left end, and back. */
  sweep(tolerance: number): void {
    const middle = this.blocks[LEFT].length;
    const move = (side: number): void => {
      this.shift(side);
      this.solve(tolerance, this.blocks[LEFT].length === middle);
    };
    while (this.blocks[RIGHT].length > 1) move(LEFT);
    while (this.blocks[LEFT].length > 1) move(RIGHT);
    while (this.blocks[LEFT].length < middle) move(LEFT);
  }

  /** Makes every block's Hamiltonian again, in the basis that it has, and solves with it. */
  changeFields(fields: Float64Array, tolerance: number): void {
    this.fields = fields;
    for (const [side, list] of this.blocks.entries()) {
      for (let k = 1; k < list.length; k++)
        list[k] = renormalize(this.enlarged(side, k - 1), list[k].basis, this.couplings);
    }
    this.solve(tolerance, true);
  }

  productState(): ProductState {
    const [left, right] = this.blocks.map((list) => list.slice(1).map(({ basis }) => basis));
    const halves = (a: Matrix): [Matrix, Matrix] => [half(a, 0), half(a, 1)];
    const mirrored = (a: Matrix): [Matrix, Matrix] => [transposed(half(a, 0)), transposed(half(a, 1))];
    const middle = [halves(identity(this.psi.rows, false)), mirrored(transposed(this.psi))];
    return { sites: [...left.map(halves), ...middle, ...right.reverse().map(mirrored)], center: left.length + 1 };
  }

  private get missing(): number {
    return this.fields.length - this.blocks[LEFT].length - this.blocks[RIGHT].length;
  }

  private enlarged(side: number, sites: number = this.blocks[side].length - 1): Enlarged {
    const field = this.fields[side === LEFT ? sites : this.fields.length - 1 - sites];
    return enlarge(this.blocks[side][sites], this.couplings, field);
  }

  /** ψ with the rows belonging to that side. */
  private facing(side: number): Matrix {
    return side === LEFT ? this.psi : transposed(this.psi);
  }

  private grown(side: number): Block {
    const most = statesNeeded(this.fields.length, this.blocks[side].length, this.states);
    const { basis, discarded } = truncate(this.facing(side), most);
    this.discarded = Math.max(this.discarded, discarded);
    return renormalize(this.enlarged(side), basis, this.couplings);
  }

  /** Moves a site from one block to the other, and carries the state along as a prediction (White, 1996). */
  private shift(side: number): void {
    const grown = this.grown(side);
    const { basis } = this.blocks[1 - side].pop() as Block;
    const kept = multiply(adjoint(grown.basis), this.facing(side));
    // The other side's site is now this side's, so its spin moves from the columns to the rows.
    const regrouped = zeros(2 * kept.rows, kept.columns / 2, false);
    for (let column = 0; column < kept.columns; column++) {
      const [j, spin] = [column % regrouped.columns, Math.floor(column / regrouped.columns)];
      regrouped.re.set(kept.re.subarray(column * kept.rows, (column + 1) * kept.rows), (2 * j + spin) * kept.rows);
    }
    const predicted = multiply(regrouped, adjoint(basis));
    this.blocks[side].push(grown);
    this.psi = side === LEFT ? predicted : transposed(predicted);
  }

  /**
   * H conserves the total Sᶻ, so Lanczos stays at the magnetisation of its start. `afresh` also tries a random start, in
   * case the ground state has another.
   */
  private solve(tolerance: number, afresh: boolean): void {
    const [left, right] = [this.enlarged(LEFT), this.enlarged(RIGHT)];
    const [rows, columns] = [left.hamiltonian.rows, right.hamiltonian.rows];
    const starts = maxAbs(this.psi.re) > 0 ? [this.psi.re] : [];
    if (afresh || starts.length === 0) starts.push(new Float64Array(rows * columns).map(this.random));
    const [first, second] = withScratch(() => {
      const apply = superblockProduct(left, right, this.couplings);
      return starts.map((start) => lowestPair(apply, start, tolerance));
    });
    // Of two equal energies the predicted state stays, so that a degenerate ground state does not wander.
    const best = second?.value < first.value - 64 * ULP * this.fields.length ? second : first;
    this.psi = { rows, columns, re: best.vector, im: null };
    this.energy = best.value;
    this.solved &&= best.converged;
  }
}
