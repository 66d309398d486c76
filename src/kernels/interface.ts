/** What the WebAssembly kernels and the plain loops both provide. */

/** Addresses and strides are in bytes. No term is left out for being zero, so NaN always spreads. */
export interface Kernels {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): unknown };
  /** The first address that a caller may use. */
  firstFreeByte(): number;
  /** C (m×n, with contiguous columns) += α · A (m×k) · B (k×n). If `isLower` is 1, entries above the diagonal may be left out. */
  gemm(
    m: number,
    n: number,
    k: number,
    alpha: number,
    a: number,
    aRowStride: number,
    aColumnStride: number,
    b: number,
    bRowStride: number,
    bColumnStride: number,
    c: number,
    cColumnStride: number,
    isLower: 0 | 1,
  ): void;
  /** y += αBx for the symmetric (mirror = 1) or skew (−1) B that `width` columns of a lower triangle make. */
  symv(
    rows: number,
    width: number,
    alpha: number,
    mirror: number,
    a: number,
    stride: number,
    x: number,
    y: number,
  ): void;
  /** y += αAx for a matrix in compressed rows, whose two index arrays hold 32-bit integers. */
  sparse(rows: number, starts: number, columns: number, values: number, alpha: number, x: number, y: number): void;
  /** (x, y) ← (cx + sy, cy − sx) */
  rotate(length: number, x: number, y: number, c: number, s: number): void;
  /** Adds |xᵢ| to each of `sums`, and returns Σ|xᵢ|. `im` is 0 for a real x. */
  addSizes(length: number, re: number, im: number, sums: number): number;
  /** Overwrites `length` shifts, a multiple of 8, with the numbers of negative pivots of T − xI. Pivots below `floor` in size count. */
  countTridiagonal(n: number, d: number, squares: number, floor: number, length: number, shifts: number): void;
  /** The same for LDLᵀ − xI. */
  countFactored(n: number, d: number, lld: number, floor: number, length: number, shifts: number): void;
  /** For the judge, which shares no count with a solver: one row's step for an even number of shifts. */
  advancePivots(
    d: number,
    square: number,
    floor: number,
    length: number,
    shifts: number,
    pivots: number,
    counts: number,
  ): void;
}
