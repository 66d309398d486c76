/** In the order in which they run. They stand here, and not in their kinds, so that `--help` need not load the kinds. */
export const SELECTED_SUITES = [
  "sep",
  "drivers",
  "two-stage",
  "band",
  "hard",
  "generalized",
  "auxiliary",
  "davidson",
  "krylov",
  "dmrg",
] as const;
/** The suites after those bring their own matrices. A run that chooses its matrices has them only if it names them. */
export const DEFAULT_SUITES = [...SELECTED_SUITES, "arguments", "queries", "orders", "calls", "nonfinite"] as const;
export const SUITE_NAMES = [...DEFAULT_SUITES, "threads", "timing"] as const;
export type SuiteName = (typeof SUITE_NAMES)[number];
