import type { Seed } from "../../matrices/lapack/seed.js";

export const DEFAULT_SEED: Seed = [0, 0, 0, 1];
/** They fall on both sides of the usual block and crossover sizes: 25, 32, 64 and 128. */
export const DEFAULT_SIZES = [0, 1, 2, 3, 5, 20, 40, 70, 132];
