/** The kernels as plain loops, for engines without WebAssembly SIMD. */

import type { Kernels } from "./interface.js";
import { plainPivots } from "./plain-pivots.js";

export const PAGE_BYTES = 65536;

export function plainKernels(): Kernels {
  let cells = new Float64Array(0);
  return {
    memory: {
      get buffer() {
        return cells.buffer;
      },
      grow(pages) {
        const old = cells;
        cells = new Float64Array(old.length + (pages * PAGE_BYTES) / 8);
        cells.set(old);
      },
    },
    // An address of 0 stands for none.
    firstFreeByte: () => 16,
    ...plainPivots(() => cells),
    gemm(m, n, k, alpha, a, aRowStride, aColumnStride, b, bRowStride, bColumnStride, c, cColumnStride) {
      for (let j = 0; j < n; j++) {
        for (let i = 0; i < m; i++) {
          const [row, column] = [a + i * aRowStride, b + j * bColumnStride];
          let sum = 0;
          for (let p = 0; p < k; p++)
            sum += cells[(row + p * aColumnStride) / 8] * cells[(column + p * bRowStride) / 8];
          cells[(c + j * cColumnStride) / 8 + i] += alpha * sum;
        }
      }
    },
    symv(rows, width, alpha, mirror, a, stride, x, y) {
      for (let j = 0; j < width; j++) {
        const column = (a + j * stride) / 8;
        let sum = mirror > 0 ? cells[column + j] * cells[x / 8 + j] : 0;
        for (let i = j + 1; i < rows; i++) {
          cells[y / 8 + i] += alpha * cells[column + i] * cells[x / 8 + j];
          sum += mirror * cells[column + i] * cells[x / 8 + i];
        }
        cells[y / 8 + j] += alpha * sum;
      }
    },
    sparse(rows, starts, columns, values, alpha, x, y) {
      const indices = new Int32Array(cells.buffer);
      for (let i = 0, at = 0; i < rows; i++) {
        let sum = 0;
        for (; at < indices[starts / 4 + i + 1]; at++)
          sum += cells[values / 8 + at] * cells[x / 8 + indices[columns / 4 + at]];
        cells[y / 8 + i] += alpha * sum;
      }
    },
    addSizes(length, re, im, sums) {
      let sum = 0;
      for (let i = 0; i < length; i++) {
        const [x, y] = [cells[re / 8 + i], im === 0 ? 0 : cells[im / 8 + i]];
        const size = im === 0 ? Math.abs(x) : Math.sqrt(x * x + y * y);
        cells[sums / 8 + i] += size;
        sum += size;
      }
      return sum;
    },
    rotate(length, x, y, c, s) {
      for (let i = x / 8, j = y / 8; i < x / 8 + length; i++, j++) {
        [cells[i], cells[j]] = [c * cells[i] + s * cells[j], c * cells[j] - s * cells[i]];
      }
    },
  };
}
