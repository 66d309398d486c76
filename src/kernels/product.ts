/** One factor of a real product. Entry (i, j) is `data[i * rowStride + j * columnStride]`. */
export interface Factor {
  readonly data: Float64Array;
  readonly rowStride: number;
  readonly columnStride: number;
}

/** α · A (rows×depth) · B (depth×columns). */
export interface Product {
  readonly rows: number;
  readonly columns: number;
  readonly depth: number;
  readonly alpha: number;
  readonly a: Factor;
  readonly b: Factor;
}

/** Adds the product to the column-major matrix `c`. No term is left out for being zero, so NaN always spreads. */
export type Gemm = (c: Float64Array, product: Product) => void;
