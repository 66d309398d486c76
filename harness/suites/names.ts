/** Apart from the suites themselves, so that the command line can name them without loading them. */
export const SUITE_NAMES = ["sep", "drivers", "two-stage", "band"] as const;
export type SuiteName = (typeof SUITE_NAMES)[number];
