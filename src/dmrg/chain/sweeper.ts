/**
 * White's two-site DMRG on an open chain: the blocks of both ends, the state between them, and the steps that move it.
 * H conserves the total Sᶻ, so a step stays in its sector. The steps at the middle also look into the others.
 */
import { noise } from "../../core/noise.js";
import { ULP } from "../../core/precision.js";
import { type Block, type Couplings, EMPTY_BLOCK, type Enlarged, enlarge, renormalize } from "./block.js";
import { coarseToFine, type SectorSolver } from "./coarse-start.js";
import { enlargedSizes, joinSpins, type Site, splitBySpin } from "./site.js";
import type { TiledState } from "./state.js";
import { lowestState, type SectorState, type Superblock, sectorsOf } from "./superblock.js";
import { identityOn, product, type Tiled, transpose } from "./tiles.js";
import { truncate } from "./truncation.js";

const [LEFT, RIGHT] = [0, 1];

/**
 * Another sector is given up when its Ritz value is too high by so many residuals. Where states are cut, the sectors
 * nearby get sweeps of their own later. Where none is, this verdict is the last.
 */
const RESIDUALS = { cut: 4, whole: 1e6 };

/** A block of so many sites never needs more states than it, or the rest of the chain, has. */
export function statesNeeded(length: number, sites: number, states: number): number {
  return Math.min(states, 2 ** Math.min(sites, length - sites, 30));
}

/** With so many states the blocks at the middle lose none, and the step there is exact. */
export const keepsAll = (length: number, states: number): boolean => states >= 2 ** ((length - 1) >> 1);

/** Energies that are closer than this are equal but for rounding. */
export const tieOf = (length: number): number => 64 * ULP * length;

export class Sweeper {
  energy = 0;
  /** How many spins are down. */
  sector = 1;
  /** The most weight that a step has discarded since this was last cleared. */
  discarded = 0;
  /** Every Lanczos iteration met its tolerance since this was last set. */
  solved = true;
  /** The lowest state of each sector that the blocks could make when it last looked. */
  others: readonly SectorState[] = [];
  /** For each end, its blocks by their number of sites. The last of each is the one in use. */
  private blocks: readonly Block[][] = [[EMPTY_BLOCK], [EMPTY_BLOCK]];
  /** Its rows belong to the left block and its site. */
  private psi: Tiled = [];
  /** Of that state. */
  private superblock: Superblock;
  private readonly random = noise();

  constructor(
    private readonly couplings: Couplings,
    private fields: Float64Array,
    private readonly states: number,
  ) {
    this.superblock = this.assembled();
  }

  /**
   * The infinite-system stage: both blocks grow until the superblock is the whole chain. Each step starts in the sector
   * that keeps the share of down spins, and moves to a lower one unless that share is given.
   */
  grow(tolerance: number, shareDown?: number): void {
    for (let share = shareDown ?? 0.5; ; ) {
      const distance = (sector: number): number => Math.abs(sector - share * this.sites);
      this.sector = sectorsOf(this.superblock).reduce((a, b) => (distance(b) < distance(a) ? b : a));
      this.psi = [];
      this.solve(tolerance, shareDown === undefined);
      const missing = this.fields.length - this.sites;
      if (missing === 0) return;
      share = shareDown ?? this.sector / this.sites;
      for (const side of missing > 1 ? [LEFT, RIGHT] : [LEFT]) this.blocks[side].push(this.grown(side));
      this.superblock = this.assembled();
    }
  }

  /** From the middle to the right end, to the left end, and back. `mayLeave` lets it change its sector at the middle. */
  sweep(tolerance: number, mayLeave: boolean): void {
    const middle = this.blocks[LEFT].length;
    const move = (side: number): void => {
      this.shift(side);
      this.solve(tolerance, mayLeave && this.blocks[LEFT].length === middle);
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
    this.superblock = this.assembled();
    this.solve(tolerance, true);
  }

  /** A sweeper that goes its own way from these blocks and one of `others`. */
  branch(state: SectorState): Sweeper {
    const branch = new Sweeper(this.couplings, this.fields, this.states);
    branch.blocks = this.blocks.map((list) => [...list]);
    branch.superblock = this.superblock;
    branch.adopt(state);
    return branch;
  }

  state(): TiledState {
    const [left, right] = this.blocks.map((list) =>
      list.slice(1).map(({ basis }, k) => splitBySpin(basis, list[k].sizes)),
    );
    const [leftSizes, rightSizes] = this.blocks.map((list) => list[list.length - 1].sizes);
    left.push(splitBySpin(identityOn(enlargedSizes(leftSizes)), leftSizes));
    right.push(splitBySpin(transpose(this.psi), rightSizes));
    const mirrored = ([up, down]: Site): Site => [transpose(up), transpose(down)];
    return { sites: [...left, ...right.reverse().map(mirrored)], center: left.length };
  }

  /** Of the superblock. */
  private get sites(): number {
    return this.blocks[LEFT].length + this.blocks[RIGHT].length;
  }

  private enlarged(side: number, sites: number = this.blocks[side].length - 1): Enlarged {
    const field = this.fields[side === LEFT ? sites : this.fields.length - 1 - sites];
    return enlarge(this.blocks[side][sites], this.couplings, field);
  }

  private assembled(): Superblock {
    return { left: this.enlarged(LEFT), right: this.enlarged(RIGHT), couplings: this.couplings };
  }

  /** ψ with the rows belonging to that side. */
  private facing(side: number): Tiled {
    return side === LEFT ? this.psi : transpose(this.psi);
  }

  private grown(side: number, psi: Tiled = this.facing(side)): Block {
    const enlarged = side === LEFT ? this.superblock.left : this.superblock.right;
    const most = statesNeeded(this.fields.length, this.blocks[side].length, this.states);
    const { basis, discarded } = truncate(psi, enlarged.hamiltonian, most);
    this.discarded = Math.max(this.discarded, discarded);
    return renormalize(enlarged, basis, this.couplings);
  }

  /** Moves a site from one block to the other, and carries the state along as a prediction (White, 1996). */
  private shift(side: number): void {
    const psi = this.facing(side);
    const grown = this.grown(side, psi);
    const shrunk = this.blocks[1 - side].pop() as Block;
    // The other side's site is now this side's, so its spin moves from the columns to the rows.
    const bySpin = splitBySpin(product("AᴴB", psi, grown.basis), shrunk.sizes);
    const predicted = joinSpins(
      bySpin.map((part) => product("AᴴBᴴ", part, shrunk.basis)),
      grown.sizes,
    );
    this.blocks[side].push(grown);
    this.superblock = this.assembled();
    this.psi = side === LEFT ? predicted : transpose(predicted);
  }

  private adopt({ sector, energy, psi, converged }: SectorState): void {
    [this.sector, this.energy, this.psi] = [sector, energy, psi];
    this.solved &&= converged;
  }

  private solve(tolerance: number, mayLeave: boolean): void {
    const attempt = { random: this.random, tolerance };
    const state =
      this.psi.length > 0
        ? lowestState(this.superblock, this.sector, this.psi, attempt)
        : this.freshSolver()(this.sector, attempt);
    this.adopt(mayLeave ? this.lowestOfAll(state, tolerance) : state);
  }

  /** A coarse start may miss a ground state whose symmetry its states lack, so an exact step does without. */
  private freshSolver(): SectorSolver {
    const { superblock } = this;
    return keepsAll(this.fields.length, this.states)
      ? (sector, attempt) => lowestState(superblock, sector, [], attempt)
      : coarseToFine(superblock);
  }

  /** Tries every sector afresh. That includes its own, whose ground state may differ from a prediction in another symmetry. */
  private lowestOfAll(state: SectorState, tolerance: number): SectorState {
    const own = state.sector;
    // Without a field the ground states form multiplets, and each has a member of the least |Sᶻ|.
    const isEnough = Math.abs(2 * own - this.sites) <= 1 && this.fields.every((field) => field === 0);
    const sectors = (isEnough ? [own] : sectorsOf(this.superblock))
      .filter((sector) => sector !== own || this.psi.length > 0)
      .sort((a, b) => Math.abs(a - own) - Math.abs(b - own));
    const residuals = keepsAll(this.sites, this.states) ? RESIDUALS.whole : RESIDUALS.cut;
    const found = [state];
    let [best, solve]: [SectorState, SectorSolver?] = [state];
    for (const sector of sectors) {
      solve ??= this.freshSolver();
      const other = solve(sector, { random: this.random, tolerance, toBeat: { value: best.energy, residuals } });
      if (sector !== own) found.push(other);
      // Of two equal energies the first stays, so that a degenerate ground state does not wander.
      if (other.energy < best.energy - tieOf(this.fields.length)) best = other;
    }
    this.others = found.filter(({ sector }) => sector !== best.sector);
    return best;
  }
}
