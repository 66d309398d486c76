/** The routines outside LAPACK. Their names carry no precision letter. */
import type { Routine } from "./routine.js";

export const ITERATIVE_ROUTINES = {
  davidson: {
    title: "a few extreme pairs of a sparse matrix: block Davidson, or a target's own sparse solver",
    storage: "sparse",
    returns: ["values", "vectors"],
    arguments: "",
  },
} satisfies Record<string, Routine>;
