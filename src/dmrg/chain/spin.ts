/** The operators on one spin ½. State 0 is up. */
import type { SpinName } from "../../core/spin-chain.js";

/** The nonzero entries. */
export type SiteOperator = readonly (readonly [row: number, column: number, value: number])[];

/** `y` stands for iSʸ, which is real. */
export const SPIN: Readonly<Record<SpinName | "one", SiteOperator>> = {
  one: [
    [0, 0, 1],
    [1, 1, 1],
  ],
  x: [
    [0, 1, 0.5],
    [1, 0, 0.5],
  ],
  y: [
    [0, 1, 0.5],
    [1, 0, -0.5],
  ],
  z: [
    [0, 0, 0.5],
    [1, 1, -0.5],
  ],
  "+": [[0, 1, 1]],
  "-": [[1, 0, 1]],
};

export function productOf(a: SiteOperator, b: SiteOperator): SiteOperator {
  return a.flatMap(([row, inner, x]) =>
    b.filter(([k]) => k === inner).map(([, column, y]) => [row, column, x * y] as const),
  );
}
