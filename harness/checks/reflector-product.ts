/**
 * The matrix V that a reduction's reflectors stand for, built in Bischof and Van Loan's form I − WYᴴ. Two such products
 * join into one, (I − W₁Y₁ᴴ)(I − W₂Y₂ᴴ) = I − [W₁, W₂ − W₁Y₁ᴴW₂][Y₁, Y₂]ᴴ, so all the work is matrix products.
 */
import { entry, identity, type Matrix, reversed, setEntry, type Triangle, zeros } from "../../src/core/matrix.js";
import { times } from "../../src/core/scalar.js";
import { partsOf, segment } from "../../src/core/vector.js";
import { adjoint, multiply } from "../../src/kernels/multiply.js";
import type { Reflectors } from "../catalogue/problem.js";
import { subtract } from "./algebra.js";

function columnsOf(a: Matrix, start: number, end: number): Matrix {
  return { rows: a.rows, columns: end - start, ...segment(a, start * a.rows, end * a.rows) };
}

/** Turns columns `start` to `end` − 1 of W from those of single reflectors into those of their product. */
function join(w: Matrix, y: Matrix, start: number, end: number): void {
  if (end - start < 2) return;
  const middle = Math.floor((start + end) / 2);
  join(w, y, start, middle);
  join(w, y, middle, end);
  const second = columnsOf(w, middle, end);
  const overlap = multiply(adjoint(columnsOf(y, start, middle)), second);
  const joined = partsOf(subtract(second, multiply(columnsOf(w, start, middle), overlap)));
  for (const [k, part] of partsOf(second).entries()) part.set(joined[k]);
}

/** H₀H₁⋯Hₙ₋₂, where Hⱼ = I − τⱼyyᴴ and y is 1 in row j + 1 and column j of `stored` below that. */
function lowerProduct(stored: Matrix, taus: Matrix): Matrix {
  const [n, count] = [stored.rows, taus.rows];
  const [w, y] = [zeros(n, count, stored.im !== null), zeros(n, count, stored.im !== null)];
  for (let j = 0; j < count; j++) {
    const tau = entry(taus, j, 0);
    for (let i = j + 1; i < n; i++) {
      const value = i === j + 1 ? { re: 1, im: 0 } : entry(stored, i, j);
      setEntry(y, i, j, value);
      setEntry(w, i, j, times(tau, value));
    }
  }
  join(w, y, 0, count);
  return subtract(identity(n, false), multiply(w, adjoint(y)));
}

export function reflectorProduct({ matrix, tau }: Reflectors, triangle: Triangle): Matrix {
  const taus = { rows: tau.re.length, columns: 1, ...tau };
  // The layout for the upper triangle is that for the lower with every index counted from the other end.
  return triangle === "lower" ? lowerProduct(matrix, taus) : reversed(lowerProduct(reversed(matrix), reversed(taus)));
}
