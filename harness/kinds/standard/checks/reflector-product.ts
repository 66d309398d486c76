/**
 * The matrix V that a reduction's reflectors stand for, built from groups in Bischof and Van Loan's form I − WYᴴ. Two such
 * products join into one, (I − W₁Y₁ᴴ)(I − W₂Y₂ᴴ) = I − [W₁, W₂ − W₁Y₁ᴴW₂][Y₁, Y₂]ᴴ, so all the work is matrix products.
 */
import { type Matrix, reversed, type Triangle } from "../../../../src/core/matrix.js";
import type { Vector } from "../../../../src/core/vector.js";
import { withScratch } from "../../../../src/kernels/arena.js";
import { columns } from "../../../../src/kernels/columns.js";
import { addProduct, scaleColumn } from "../../../../src/kernels/operations.js";
import {
  block,
  clear,
  copy,
  identityPanel,
  newPanel,
  type Panel,
  toMatrix,
  toPanel,
  write,
} from "../../../../src/kernels/panel.js";
import type { Reflectors } from "../problem.js";

const GROUP = 16;

/** X ← (I − WYᴴ)X */
function apply(w: Panel, y: Panel, x: Panel): void {
  withScratch(() => {
    const overlap = newPanel(y.columns, x.columns, x.im !== null);
    addProduct(overlap, 1, "AᴴB", y, x);
    addProduct(x, -1, "AB", w, overlap);
  });
}

/** H₀H₁⋯Hₙ₋₂, where Hⱼ = I − τⱼyyᴴ and y is 1 in row j + 1 and column j of `stored` below that. */
function lowerProduct(stored: Matrix, tau: Vector): Matrix {
  const [n, count] = [stored.rows, tau.re.length];
  return withScratch(() => {
    const [all, v] = [toPanel(stored), identityPanel(n, stored.im !== null)];
    // From the last group to the first, each of which touches only the trailing block.
    for (let end = count; end > 0; end -= GROUP) {
      const start = Math.max(end - GROUP, 0);
      withScratch(() => {
        const y = block(all, start + 1, start, n - start - 1, end - start);
        const w = newPanel(y.rows, y.columns, y.im !== null);
        for (let j = 0; j < y.columns; j++) {
          clear(block(y, 0, j, j, 1));
          write(y, j, j, 1);
          copy(columns(w, j, 1), columns(y, j, 1));
          scaleColumn(w, j, { re: tau.re[start + j], im: tau.im?.[start + j] ?? 0 });
          apply(columns(w, 0, j), columns(y, 0, j), columns(w, j, 1));
        }
        apply(w, y, block(v, start + 1, start + 1));
      });
    }
    return toMatrix(v);
  });
}

export function reflectorProduct({ matrix, tau }: Reflectors, triangle: Triangle): Matrix {
  if (triangle === "lower") return lowerProduct(matrix, tau);
  // The layout for the upper triangle is that for the lower with every index counted from the other end.
  return reversed(lowerProduct(reversed(matrix), { re: tau.re.toReversed(), im: tau.im?.toReversed() ?? null }));
}
