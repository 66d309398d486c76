/** In the order in which they run. They stand here, and not in their kinds, so that `--help` need not load the kinds. */
export const DEFAULT_SUITES = ["sep", "drivers", "two-stage", "band", "hard", "davidson", "dmrg"] as const;
export const SUITE_NAMES = [...DEFAULT_SUITES, "arguments"] as const;
export type SuiteName = (typeof SUITE_NAMES)[number];
