/** The ground state of an open spin-½ chain, H = J₁ Σ Sᵢ·Sᵢ₊₁ + J₂ Σ Sᵢ·Sᵢ₊₂ − Σ (h + fᵢ + bᵢ) Sᶻᵢ, in a mean field b. */
import { unitScale } from "../../core/scalar.js";
import type { ChainModel } from "../../core/spin-chain.js";
import { maxAbs } from "../../core/vector.js";
import { alignedSpins, densityWave, fieldsOf } from "./mean-field.js";
import { Observables } from "./observables.js";
import { SectorSearch } from "./sector-search.js";
import { SPIN } from "./spin.js";
import type { TiledState } from "./state.js";
import { keepsAll } from "./sweeper.js";

export interface ChainSweep {
  /** 0 is the infinite-system stage. */
  readonly sweep: number;
  readonly energy: number;
  /** The most weight that one step discarded. */
  readonly truncationError: number;
  /** How many interstitial spins the sweep's magnetisation would turn. */
  readonly spinsTurned: number;
}

export interface ChainRun {
  readonly states: number;
  /** Of Lanczos: for the infinite stage, and then for each sweep. */
  readonly tolerances: readonly number[];
  readonly onSweep?: (sweep: ChainSweep) => void;
}

export interface ChainGroundState {
  readonly state: TiledState;
  readonly history: readonly ChainSweep[];
  /** h + fᵢ + bᵢ in the last sweep. */
  readonly fields: Float64Array;
  /** Why it has not converged, if it has not. */
  readonly reason?: string;
}

/** A smaller magnetisation is the error of the solution, and its sign must not turn a spin. */
const NO_MAGNETISATION = 1e-8;

/**
 * A sweep has nothing more to give when it gains no more than truncation costs anyway, which is about the discarded
 * weight at each site, or than this for each site. The couplings are near 1.
 */
const NEGLIGIBLE = 1e-11;

export function chainGroundState(model: ChainModel, { states, tolerances, onSweep }: ChainRun): ChainGroundState {
  const { length, j1, j2, h, meanField = { coupling: 0, wavenumber: 0 } } = model;
  const scale = unitScale(maxAbs(Float64Array.of(j1, j2, h, meanField.coupling, maxAbs(model.fields))));
  const total = (spins: Float64Array): Float64Array =>
    fieldsOf(spins, meanField).map((b, i) => (h + model.fields[i] + b) * scale);
  const sites = [...model.fields.keys()];
  let spins = densityWave(length, meanField);
  const search = new SectorSearch({ j1: j1 * scale, j2: j2 * scale }, total(spins), states);

  const history: ChainSweep[] = [];
  let [next, gain] = [spins, Number.NaN];
  for (const [sweep, tolerance] of tolerances.entries()) {
    [search.best.discarded, search.best.solved] = [0, true];
    if (sweep === 0) search.grow(tolerance);
    else {
      // The first sweep is still in the density wave.
      if (sweep > 1 && history[sweep - 1].spinsTurned > 0) {
        spins = next;
        search.changeFields(total(spins), tolerance);
      }
      const before = search.best.energy;
      search.sweep(tolerance);
      gain = Math.abs(before - search.best.energy);
    }
    if (meanField.coupling !== 0) {
      const magnetisation = new Observables(search.best.state()).oneSite(SPIN.z, sites);
      next = alignedSpins(
        magnetisation.map((m) => (Math.abs(m) < NO_MAGNETISATION ? 0 : m)),
        h,
        meanField,
      );
    }
    const spinsTurned = sites.filter((i) => next[i] !== spins[i]).length;
    history.push({ sweep, energy: search.best.energy / scale, truncationError: search.best.discarded, spinsTurned });
    onSweep?.(history[sweep]);
  }

  const { spinsTurned, truncationError } = history[history.length - 1];
  const isWhole = keepsAll(length, states);
  const reason = [
    !search.best.solved && "Lanczos did not reach its tolerance",
    spinsTurned > 0 && `the mean field is not self-consistent: another sweep would turn ${spinsTurned} of its spins`,
    !isWhole && history.length === 1 && "there was no finite sweep",
    !isWhole &&
      gain > length * (truncationError + NEGLIGIBLE) &&
      `the last sweep still changed the energy by ${(gain / scale).toExponential(1)}`,
  ].find((text) => typeof text === "string");
  return { state: search.best.state(), history, fields: total(spins).map((field) => field / scale), reason };
}
