/** The matrix product on the SIMD kernel. Copying the operands in and out is O(n²) beside its O(n³). */
import { gemmBinary } from "./generated/binaries.js";
import type { Gemm, Product } from "./product.js";
import { instantiate } from "./wasm.js";

interface Kernel {
  readonly memory: WebAssembly.Memory;
  firstFreeByte(): number;
  gemm(...parameters: number[]): void;
}

const PAGE_BYTES = 65536;

function runKernel(kernel: Kernel, c: Float64Array, { rows, columns, depth, alpha, a, b }: Product): void {
  const aAt = kernel.firstFreeByte();
  const bAt = aAt + a.data.byteLength;
  const cAt = bAt + b.data.byteLength;
  const missing = cAt + c.byteLength - kernel.memory.buffer.byteLength;
  if (missing > 0) kernel.memory.grow(Math.ceil(missing / PAGE_BYTES));

  const heap = new Float64Array(kernel.memory.buffer);
  heap.set(a.data, aAt / 8);
  heap.set(b.data, bAt / 8);
  heap.set(c, cAt / 8);
  const aView = [aAt, 8 * a.rowStride, 8 * a.columnStride];
  const bView = [bAt, 8 * b.rowStride, 8 * b.columnStride];
  kernel.gemm(rows, columns, depth, alpha, ...aView, ...bView, cAt, 8 * rows);
  c.set(heap.subarray(cAt / 8, cAt / 8 + c.length));
}

const kernel = instantiate<Kernel>(gemmBinary);

/** Null where the engine has no WebAssembly SIMD. */
export const simdGemm: Gemm | null = kernel && ((c, product) => runKernel(kernel, c, product));
