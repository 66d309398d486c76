/** Named selections, as the flags that they stand for. What they hold may grow from one release to the next. */
import { DEFAULT_SIZES } from "../../cases/defaults.js";
import { SUITE_NAMES } from "../../suites/names.js";

export const PRESETS = {
  /** Every dense routine, real and complex, with one order on each side of the usual block size. */
  quick: {
    suite: ["sep", "drivers", "two-stage", "band", "hard"],
    precision: ["d", "z"],
    types: [10, 21, "glued-wilkinson"],
    sizes: [2, 33],
  },
  default: {},
  /** It holds the default run, and adds the orders at and next to the block sizes. */
  nightly: {
    suite: SUITE_NAMES,
    sizes: [...DEFAULT_SIZES, 4, 7, 10, 16, 25, 26, 32, 33, 50, 64, 65, 100, 128, 200].sort((a, b) => a - b),
  },
} as const;

export type PresetName = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];
