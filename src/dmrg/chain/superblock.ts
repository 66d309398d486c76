/**
 * The superblock's Hamiltonian, which is never formed. A state is a matrix ψ with a row for each state of the enlarged
 * left block and a column for each of the right, so an operator on the left multiplies it from the left. ψ has a quarter
 * for each pair of spins on the two middle sites.
 */
import { cells } from "../../kernels/arena.js";
import { addProduct } from "../../kernels/operations.js";
import { block, clear, type Panel, toPanel } from "../../kernels/panel.js";
import type { Couplings, Enlarged } from "./block.js";
import { type SiteOperator, SPIN } from "./spin.js";

/** S·S′ = SᶻS′ᶻ + ½(S⁺S′⁻ + S⁻S′⁺) */
const EXCHANGE = [
  ["z", "z", 1],
  ["+", "-", 0.5],
  ["-", "+", 0.5],
] as const;

function addScaled(to: Panel, factor: number, from: Panel): void {
  const memory = cells();
  for (let j = 0; j < to.columns; j++) {
    const [target, source] = [to.re + j * to.stride, from.re + j * from.stride];
    for (let i = 0; i < to.rows; i++) memory[target + i] += factor * memory[source + i];
  }
}

/** y ← Hx for states laid out as single columns. It lasts until the innermost `withScratch` returns. */
export function superblockProduct(
  left: Enlarged,
  right: Enlarged,
  { j1, j2 }: Couplings,
): (x: Panel, y: Panel) => void {
  const [leftH, rightH] = [toPanel(left.hamiltonian), toPanel(right.hamiltonian)];
  const [rows, columns] = [leftH.rows / 2, rightH.rows / 2];
  const [leftSpin, rightSpin] = [left, right].map(({ block: { spins } }) =>
    j2 !== 0 && spins[0] ? { z: toPanel(spins[0].z), raise: toPanel(spins[0].raise) } : null,
  );
  const asMatrix = (column: Panel): Panel => ({ ...column, rows: 2 * rows, columns: 2 * columns, stride: 2 * rows });
  const quarter = (a: Panel, s: number, t: number): Panel => block(a, s * rows, t * columns, rows, columns);

  return (xColumn, yColumn) => {
    const [x, y] = [asMatrix(xColumn), asMatrix(yColumn)];
    const overSites = (
      a: SiteOperator,
      b: SiteOperator,
      add: (to: Panel, value: number, from: Panel) => void,
    ): void => {
      for (const [s, fromS, u] of a)
        for (const [t, fromT, v] of b) add(quarter(y, s, t), u * v, quarter(x, fromS, fromT));
    };
    clear(yColumn);
    addProduct(y, 1, "AB", leftH, x);
    addProduct(y, 1, "AB", x, rightH);
    for (const [a, b, weight] of EXCHANGE) {
      overSites(SPIN[a], SPIN[b], (to, value, from) => addScaled(to, j1 * weight * value, from));
      // J₂ joins the last site of each block to the middle site on the other side.
      const part = a === "z" ? "z" : "raise";
      if (leftSpin) {
        overSites(SPIN.one, SPIN[b], (to, value, from) =>
          addProduct(to, j2 * weight * value, a === "-" ? "AᴴB" : "AB", leftSpin[part], from),
        );
      }
      if (rightSpin) {
        overSites(SPIN[a], SPIN.one, (to, value, from) =>
          addProduct(to, j2 * weight * value, b === "-" ? "AB" : "ABᴴ", from, rightSpin[part]),
        );
      }
    }
  };
}
