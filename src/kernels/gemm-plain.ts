/** The matrix product for engines without WebAssembly SIMD. It sums in the kernel's order and gives the same bits. */
import type { Product } from "./product.js";

/** As in `assembly/gemm.ts`. */
const DEPTH = 256;

export function plainGemm(c: Float64Array, { rows, columns, depth, alpha, a, b }: Product): void {
  for (let j = 0; j < columns; j++) {
    for (let i = 0; i < rows; i++) {
      for (let first = 0; first < depth; first += DEPTH) {
        let sum = 0;
        for (let p = first; p < Math.min(first + DEPTH, depth); p++) {
          sum += a.data[i * a.rowStride + p * a.columnStride] * b.data[p * b.rowStride + j * b.columnStride];
        }
        c[i + j * rows] += alpha * sum;
      }
    }
  }
}
