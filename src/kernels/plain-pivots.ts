/** The recurrences of pivots as plain loops. */
import type { Kernels } from "./interface.js";

const usable = (pivot: number, floor: number): number => (Math.abs(pivot) < floor ? -floor : pivot);

export function plainPivots(
  memory: () => Float64Array,
): Pick<Kernels, "countTridiagonal" | "countFactored" | "advancePivots"> {
  return {
    countTridiagonal(n, d, squares, floor, length, shifts) {
      const cells = memory();
      for (let k = shifts / 8; k < shifts / 8 + length; k++) {
        let [pivot, count] = [1, 0];
        for (let i = 0; i < n; i++) {
          pivot = usable(cells[d / 8 + i] - cells[k] - cells[squares / 8 + i] / pivot, floor);
          if (pivot < 0) count++;
        }
        cells[k] = count;
      }
    },
    countFactored(n, d, lld, floor, length, shifts) {
      const cells = memory();
      for (let k = shifts / 8; k < shifts / 8 + length; k++) {
        let [s, count] = [-cells[k], 0];
        for (let i = 0; i < n; i++) {
          const pivot = usable(cells[d / 8 + i] + s, floor);
          if (pivot < 0) count++;
          s = (s / pivot) * cells[lld / 8 + i] - cells[k];
        }
        cells[k] = count;
      }
    },
    advancePivots(d, square, floor, length, shifts, pivots, counts) {
      const cells = memory();
      for (let k = 0; k < length; k++) {
        const pivot = d - cells[shifts / 8 + k] - square / cells[pivots / 8 + k];
        cells[pivots / 8 + k] = pivot < floor ? Math.min(pivot, -floor) : pivot;
        if (pivot < floor) cells[counts / 8 + k]++;
      }
    },
  };
}
