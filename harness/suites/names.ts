/** Apart from the suites themselves, so that the command line can name them without loading them. */
export const DEFAULT_SUITES = ["sep", "drivers", "two-stage", "band", "hard", "davidson", "dmrg"] as const;
export const SUITE_NAMES = [...DEFAULT_SUITES, "arguments"] as const;
export type SuiteName = (typeof SUITE_NAMES)[number];
