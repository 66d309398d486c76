import { InputError } from "../core/errors.js";
import type { ProductState } from "../core/product-state.js";
import { type ChainModel, type MeanField, SPIN_NAMES, type SpinName } from "../core/spin-chain.js";
import { type ChainSweep, chainGroundState } from "../dmrg/chain/chain.js";
import { Observables } from "../dmrg/chain/observables.js";
import { SPIN } from "../dmrg/chain/spin.js";
import { productStateOf, type TiledState } from "../dmrg/chain/state.js";
import { statesNeeded } from "../dmrg/chain/sweeper.js";
import { readList } from "./input.js";
import { choice, finite, positive, requireKeys, whole } from "./options.js";

/** H = J₁ Σ Sᵢ·Sᵢ₊₁ + J₂ Σ Sᵢ·Sᵢ₊₂ − Σ (h + fieldsᵢ + bᵢ) Sᶻᵢ on an open chain, where b is the mean field. */
export interface SpinChain {
  readonly length: number;
  /** 1 by default; the others are 0. */
  readonly j1?: number;
  readonly j2?: number;
  readonly h?: number;
  readonly fields?: ArrayLike<number>;
  readonly meanField?: MeanField;
}

export interface ChainOptions {
  /** m, the most states that a block keeps. */
  readonly states: number;
  readonly sweeps: number;
  /** Of Lanczos: one for all, or one for the infinite stage and one for each sweep. 1e-9 by default. */
  readonly tolerance?: number | readonly number[];
  readonly oneSite?: SpinName;
  readonly twoSite?: readonly [SpinName, SpinName];
  /** How many central sites to measure; all by default. */
  readonly measured?: number;
  readonly onSweep?: (sweep: ChainSweep) => void;
}

export interface ChainResult {
  readonly energy: number;
  readonly converged: boolean;
  /** Why not. */
  readonly reason?: string;
  /** The most weight that one step of the last sweep discarded. */
  readonly truncationError: number;
  /** The measured sites, from 0. */
  readonly sites: number[];
  /** ⟨Oᵢ⟩ of each of those, or nothing if it was not asked for. */
  readonly oneSite: number[];
  /** The real part of ⟨AᵢBⱼ⟩ in row i and column j. */
  readonly twoSite: number[][];
  /** The imaginary part, if just one of the two is Sʸ. Otherwise it is 0. */
  readonly twoSiteImaginary?: number[][];
  /** ⟨Sᶻᵢ⟩ of every site. */
  readonly magnetisation: number[];
  /** The whole field on each site in the last sweep. */
  readonly fields: Float64Array;
  /** The infinite stage, and then each sweep. */
  readonly history: readonly ChainSweep[];
}

export const CHAIN_LIMITS = {
  length: 10_000,
  sweeps: 10_000,
  states: 1024,
  /** Σ m² over the blocks, each of which stores up to seven matrices of that size. */
  squares: 4e7,
  /** Of a two-site observable, whose time grows with the square of this. */
  correlated: 1000,
} as const;

/** Why a chain is too large at this m, or null. Only the states that it needs count. */
export function excessOf(length: number, states: number): string | null {
  const needed = Array.from({ length }, (_, sites) => statesNeeded(length, sites, states));
  if (needed.some((m) => m > CHAIN_LIMITS.states))
    return `m is ${states}, and at this length the most is ${CHAIN_LIMITS.states}`;
  if (needed.reduce((sum, m) => sum + m * m, 0) <= CHAIN_LIMITS.squares) return null;
  return `m is ${states}, and at this length the most is about ${Math.floor(Math.sqrt(CHAIN_LIMITS.squares / length))}`;
}

function modelOf(chain: SpinChain): ChainModel {
  requireKeys("chain", chain, ["length", "j1", "j2", "h", "fields", "meanField"]);
  const length = whole("length", chain.length, 2, CHAIN_LIMITS.length);
  const fields = chain.fields ? readList("fields", chain.fields) : new Float64Array(length);
  if (fields.length !== length) throw new InputError(`fields has ${fields.length} entries and the length is ${length}`);
  const { j1 = 1, j2 = 0, h = 0, meanField } = chain;
  if (meanField !== undefined) {
    requireKeys("meanField", meanField, ["coupling", "wavenumber"]);
    finite("meanField.coupling", meanField.coupling);
    finite("meanField.wavenumber times the length", meanField.wavenumber * length);
  }
  return { length, j1: finite("j1", j1), j2: finite("j2", j2), h: finite("h", h), fields, meanField };
}

function tolerancesOf({ sweeps, tolerance = 1e-9 }: ChainOptions): number[] {
  const count = whole("sweeps", sweeps, 0, CHAIN_LIMITS.sweeps) + 1;
  const list: number[] = Array.isArray(tolerance) ? tolerance : Array(count).fill(tolerance);
  if (list.length !== count)
    throw new InputError(`tolerance has ${list.length} entries, and ${sweeps} sweeps need ${count}`);
  return list.map((value) => positive("tolerance", value));
}

function measure(
  state: TiledState,
  sites: number[],
  { oneSite, twoSite }: ChainOptions,
): Pick<ChainResult, "oneSite" | "twoSite" | "twoSiteImaginary" | "magnetisation"> {
  const observables = new Observables(state);
  // Each Sʸ is −i times the real operator that stands for it.
  const ys = twoSite?.filter((name) => name === "y").length;
  const table = twoSite ? observables.twoSite(SPIN[twoSite[0]], SPIN[twoSite[1]], sites) : [];
  const times = (factor: number): number[][] => table.map((row) => row.map((value) => factor * value + 0));
  return {
    oneSite: oneSite === "y" ? sites.map(() => 0) : oneSite ? observables.oneSite(SPIN[oneSite], sites) : [],
    twoSite: times(1 - (ys ?? 0)),
    twoSiteImaginary: ys === 1 ? times(-1) : undefined,
    magnetisation: observables.oneSite(SPIN.z, [...state.sites.keys()]),
  };
}

function solve(chain: SpinChain, options: ChainOptions): ChainResult & { readonly state: TiledState } {
  const model = modelOf(chain);
  const { length } = model;
  requireKeys("options", options, ["states", "sweeps", "tolerance", "oneSite", "twoSite", "measured", "onSweep"]);
  const states = whole("states", options.states, 1);
  const excess = excessOf(length, states);
  if (excess) throw new InputError(excess);
  const { twoSite } = options;
  choice("oneSite", options.oneSite, SPIN_NAMES);
  if (
    twoSite !== undefined &&
    !(twoSite.length === 2 && SPIN_NAMES.includes(twoSite[0]) && SPIN_NAMES.includes(twoSite[1]))
  ) {
    throw new InputError(`twoSite must be two of: ${SPIN_NAMES.join(", ")}`);
  }
  const count = whole(
    "measured",
    options.measured ?? length,
    0,
    twoSite ? Math.min(length, CHAIN_LIMITS.correlated) : length,
  );
  const sites = Array.from({ length: count }, (_, k) => ((length - count) >> 1) + k);

  const found = chainGroundState(model, { states, tolerances: tolerancesOf(options), onSweep: options.onSweep });
  const { energy, truncationError } = found.history[found.history.length - 1];
  if (!Number.isFinite(energy)) throw new InputError("the energy is too large for binary64; scale the couplings down");
  return {
    ...found,
    energy,
    truncationError,
    converged: !found.reason,
    sites,
    ...measure(found.state, sites, options),
  };
}

/** `dmrgChain`, with the state itself. */
export function solveChain(chain: SpinChain, options: ChainOptions): ChainResult & { readonly state: ProductState } {
  const result = solve(chain, options);
  return { ...result, state: productStateOf(result.state) };
}

/** The ground state of a spin-½ chain, by DMRG. It returns even if it has not converged. */
export function dmrgChain(chain: SpinChain, options: ChainOptions): ChainResult {
  const { state: _, ...result } = solve(chain, options);
  return result;
}
