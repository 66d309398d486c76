/**
 * The search for the ground state's total Sᶻ. The blocks are fitted to one sector, so they put every other too high, and a
 * sweep can stay in the wrong one. So the sectors nearby get sweeps of their own, and one that ends lower takes over. Every
 * energy is that of a real state, so no such change is for the worse.
 */
import type { Couplings } from "./block.js";
import type { SectorState } from "./superblock.js";
import { keepsAll, Sweeper, tieOf } from "./sweeper.js";

/** Of Lanczos in a trial. The energy feels its square. */
const TRIAL_TOLERANCE = 1e-4;
const MOST_TRIAL_SWEEPS = 4;
/** A trial goes on while it is behind by less than so many times the gain of its last sweep. */
const CATCHING_UP = 2;
/**
 * Turning d spins costs about d times as much for each as turning one, unless they bind, as with J₁ < 0 < J₂. Then the
 * magnetisation jumps. A farther sector is tried if its cost for each spin is below so many times that of all nearer ones.
 */
const BOUND_SPINS = 1.25;

/** The sectors worth a trial, the most promising first. */
function rivalsOf({ sector: own, energy, others }: Sweeper): SectorState[] {
  const cost = (state: SectorState): number => (state.energy - energy) / Math.abs(state.sector - own);
  const isBefore = (a: SectorState, b: SectorState): boolean => (a.sector - own) * (b.sector - a.sector) > 0;
  return others
    .filter((state) => others.every((other) => !isBefore(other, state) || cost(state) < BOUND_SPINS * cost(other)))
    .sort((a, b) => a.energy - b.energy);
}

export class SectorSearch {
  /** Has the lowest state so far. */
  best: Sweeper;
  /** The sectors that have lost a trial in these fields. */
  private readonly beaten = new Set<number>();

  constructor(
    private readonly couplings: Couplings,
    private fields: Float64Array,
    private readonly states: number,
  ) {
    this.best = new Sweeper(couplings, fields, states);
  }

  grow(tolerance: number): void {
    this.best.grow(tolerance);
    this.trySaturation(tolerance);
  }

  changeFields(fields: Float64Array, tolerance: number): void {
    this.fields = fields;
    this.beaten.clear();
    this.best.changeFields(fields, tolerance);
    this.trySaturation(tolerance);
  }

  sweep(tolerance: number): void {
    this.best.sweep(tolerance, true);
    if (keepsAll(this.fields.length, this.states)) return;
    const tried = new Set(this.beaten);
    for (;;) {
      tried.add(this.best.sector);
      const rival = rivalsOf(this.best).find(({ sector }) => !tried.has(sector));
      if (!rival) return;
      tried.add(rival.sector);
      this.tryRival(this.best.branch(rival), tolerance);
    }
  }

  private tryRival(rival: Sweeper, tolerance: number): void {
    for (let sweep = 0; sweep < MOST_TRIAL_SWEEPS; sweep++) {
      const before = rival.energy;
      rival.sweep(Math.max(tolerance, TRIAL_TOLERANCE), false);
      const behind = rival.energy - this.best.energy;
      if (behind < -tieOf(this.fields.length)) {
        [rival.discarded, rival.solved] = [0, true];
        rival.sweep(tolerance, true);
        if (rival.energy < this.best.energy) this.best = rival;
        return;
      }
      if (behind >= CATCHING_UP * (before - rival.energy)) break;
    }
    this.beaten.add(rival.sector);
  }

  /** With all spins alike the energy is known. The magnetisation can jump there from farther than the blocks reach. */
  private trySaturation(tolerance: number): void {
    const { couplings, fields } = this;
    const total = fields.reduce((sum, field) => sum + field, 0);
    const exchange = (couplings.j1 * (fields.length - 1) + couplings.j2 * (fields.length - 2)) / 4;
    if (exchange - Math.abs(total) / 2 >= this.best.energy - tieOf(fields.length)) return;
    this.best = new Sweeper(couplings, fields, this.states);
    this.best.grow(tolerance, total < 0 ? 1 : 0);
  }
}
