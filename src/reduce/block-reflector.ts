/** A run of reflectors as one, H₀H₁⋯ = I − VTVᴴ with T triangular (Schreiber and Van Loan), so that gemm can apply it. */
import type { Complex } from "../core/scalar.js";
import { withScratch } from "../kernels/arena.js";
import { addProduct, scaleColumn } from "../kernels/operations.js";
import { block, newPanel, type Panel, write } from "../kernels/panel.js";

export interface BlockReflector {
  /** The first row that it acts on. */
  readonly row: number;
  /** One column for each reflector, with its zeros and its 1 written out. */
  readonly v: Panel;
  readonly taus: readonly Complex[];
}

/** VT, in scratch memory. */
export function weighted({ v, taus }: BlockReflector): Panel {
  const complex = v.im !== null;
  const [gram, t] = [newPanel(v.columns, v.columns, complex), newPanel(v.columns, v.columns, complex)];
  addProduct(gram, 1, "AᴴB", v, v);
  for (const [j, tau] of taus.entries()) {
    addProduct(block(t, 0, j, j, 1), -1, "AB", block(t, 0, 0, j, j), block(gram, 0, j, j, 1));
    write(t, j, j, 1);
    scaleColumn(t, j, tau);
  }
  const product = newPanel(v.rows, v.columns, complex);
  addProduct(product, 1, "AB", v, t);
  return product;
}

/** Z ← (I − VTVᴴ)Z */
export function applyBlockReflector(reflector: BlockReflector, z: Panel): void {
  const { row, v, taus } = reflector;
  if (taus.every(({ re }) => re === 0)) return;
  withScratch(() => {
    const rows = block(z, row, 0, v.rows);
    const overlap = newPanel(v.columns, z.columns, z.im !== null);
    addProduct(overlap, 1, "AᴴB", v, rows);
    addProduct(rows, -1, "AB", weighted(reflector), overlap);
  });
}

/** Z ← QZ, where Q is the product of the reflectors in order. */
export function applyInOrder(reflectors: readonly BlockReflector[], z: Panel): void {
  for (const reflector of reflectors.toReversed()) applyBlockReflector(reflector, z);
}
