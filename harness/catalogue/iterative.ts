/** The routines outside LAPACK. Their names carry no precision letter. */
import type { Routine } from "./routine.js";

export const ITERATIVE_ROUTINES = {
  davidson: {
    title: "a few extreme pairs of a sparse matrix: block Davidson, or a target's own sparse solver",
    storage: "sparse",
    returns: ["values", "vectors"],
    arguments: "",
  },
  "dmrg-particle": {
    title: "the ground state of one particle on a lattice, by DMRG",
    storage: "sparse",
    returns: ["energy", "wavefunction"],
    arguments: "",
  },
  "dmrg-chain": {
    title: "the ground state of a spin-½ chain in a mean field, by DMRG",
    storage: "spins",
    returns: ["energy", "spins"],
    arguments: "",
  },
} satisfies Record<string, Routine>;
