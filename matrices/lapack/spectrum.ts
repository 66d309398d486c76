import { pow } from "../../src/kernels/portable-math.js";
import type { Spacing } from "./types.js";

/** `order` positive values that fall from 1 to 1/condition. */
export function spectrum(spacing: Spacing, order: number, condition: number): Float64Array {
  const smallest = 1 / condition;
  return Float64Array.from({ length: order }, (_, i) => {
    if (i === 0) return 1;
    if (spacing === "clustered") return smallest;
    if (spacing === "geometric") return pow(condition, -i / (order - 1));
    // Measured from the small end, which keeps its relative accuracy.
    return smallest + ((order - 1 - i) * (1 - smallest)) / (order - 1);
  });
}
