/** The problems of the DMRG suite. Each is small enough for its whole Hamiltonian to be a matrix. */
import type { ChainModel } from "../../src/core/spin-chain.js";
import { cos } from "../../src/kernels/portable-math.js";
import { type Hop, hoppingMatrix } from "../models/hopping.js";
import { spinHamiltonian } from "../models/spin-hamiltonian.js";
import type { Draw, Family } from "./family.js";

const range = (n: number): number[] => Array.from({ length: n }, (_, i) => i);

/** A bond from each site to the one `distance` on, round the ends or not. */
function hops(n: number, distance: number, isPeriodic: boolean, amplitude: (i: number) => number): Hop[] {
  return range(isPeriodic ? n : n - distance).map((i) => [i, (i + distance) % n, amplitude(i)]);
}

export const LATTICES = {
  "particle-ring": {
    title: "a free particle on a ring of 20 sites",
    order: 20,
    matrix: ({ n }) =>
      hoppingMatrix(
        Array(n).fill(0),
        hops(n, 1, true, () => 1.2),
      ),
    spectrum: ({ n }) => Float64Array.from(range(n), (k) => -2.4 * cos((2 * Math.PI * k) / n)),
  },
  "particle-well": {
    title: "a particle in a harmonic well on an open chain of 40 sites",
    order: 40,
    matrix: ({ n }) =>
      hoppingMatrix(
        range(n).map((i) => 4 * (i / n - 0.5) * (i / n - 0.5)),
        hops(n, 1, false, () => 1),
      ),
  },
  "particle-zigzag": {
    title: "a particle with random first and second hoppings on 16 sites",
    order: 16,
    matrix: ({ n, random }) =>
      hoppingMatrix(
        range(n).map(() => random() / 2),
        [...hops(n, 1, true, () => 1 + random() / 4), ...hops(n, 2, true, () => random() / 2)],
      ),
  },
  "particle-ladder": {
    title: "a particle on a periodic ladder of 12 rungs, in a wave of potential",
    order: 24,
    matrix: ({ n }) =>
      hoppingMatrix(
        range(n).map((i) => cos((4 * Math.PI * (i >> 1)) / n) + (i % 2) / 4),
        [...hops(n, 2, true, () => 1), ...hops(n, 1, false, (i) => (i % 2 === 0 ? 0.7 : 0))],
      ),
  },
} satisfies Record<string, Family>;

function chainFamily(
  title: string,
  length: number,
  settings: { states: number; sweeps: number },
  more: (draw: Draw) => Partial<ChainModel>,
): Family {
  const model = (draw: Draw): ChainModel => ({
    length,
    j1: 1,
    j2: 0,
    h: 0,
    fields: new Float64Array(length),
    ...more(draw),
  });
  return {
    title,
    order: 1 << length,
    matrix: (draw) => spinHamiltonian(model(draw)),
    chain: (draw) => ({ model: model(draw), ...settings }),
  };
}

export const CHAINS = {
  "spins-heisenberg": chainFamily("the Heisenberg chain of 10 spins", 10, { states: 32, sweeps: 1 }, () => ({})),
  "spins-dimer": chainFamily("12 spins at the Majumdar–Ghosh point", 12, { states: 8, sweeps: 2 }, () => ({ j2: 0.5 })),
  "spins-random": chainFamily(
    "9 spins with a random J₂ and random fields",
    9,
    { states: 16, sweeps: 2 },
    ({ random }) => ({
      j2: 0.1 + random() / 2,
      h: 0.2 + random(),
      fields: Float64Array.from(range(9), () => random() - 0.5),
    }),
  ),
  // The field turns after each of the first two sweeps, so the energy tells how many were made.
  "spins-mean-field": chainFamily(
    "10 spins in a mean field that has not settled",
    10,
    { states: 32, sweeps: 3 },
    () => ({
      j2: 0.3,
      h: 0.3,
      meanField: { coupling: 0.6, wavenumber: 1.1 },
    }),
  ),
  // The infinite stage does badly in fields without a mirror symmetry, so each half of the one sweep is needed.
  "spins-truncated": chainFamily("12 spins in an uneven field, with states cut", 12, { states: 14, sweeps: 1 }, () => ({
    j2: 0.2,
    fields: Float64Array.from(range(12), (i) => 0.7 * cos(2.4 * i)),
  })),
} satisfies Record<string, Family>;
