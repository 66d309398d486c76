/** Changes to a trial's matrix that keep it Hermitian, rounded, and of the shape that its routine takes. */

import { tridiagonalForm } from "../../matrices/tridiagonal-form.js";
import { entry, type Matrix, mapParts, setEntry, submatrix } from "../../src/core/matrix.js";
import { PRECISIONS } from "../../src/core/precision.js";
import { type Complex, conjugate } from "../../src/core/scalar.js";
import { toFull } from "../../src/core/tridiagonal.js";
import { realIfPossible } from "../checks/algebra.js";
import { chainIn, matrixOfChain } from "../kinds/dmrg/chain-matrix.js";
import { ROUTINES } from "../kinds/index.js";
import type { Trial } from "./trial.js";

export type Place = readonly [row: number, column: number];

export const isTridiagonal = ({ call }: Pick<Trial, "call">): boolean =>
  ROUTINES[call.routine].storage === "tridiagonal";

export const isChain = ({ call }: Pick<Trial, "call">): boolean => ROUTINES[call.routine].storage === "spins";

/** A range is cut down to fit the matrix, and a chain's matrix loses the entries that mean nothing. */
export function withMatrix({ call, precision, mass }: Omit<Trial, "matrix">, matrix: Matrix): Trial {
  const { round } = PRECISIONS[precision];
  const end = Math.min(call.range?.end ?? 0, matrix.rows);
  const isEmpty = call.range?.start === call.range?.end;
  const range = call.range && { ...call.range, start: Math.min(call.range.start, isEmpty ? end : end - 1), end };
  // Adding 0 turns −0 into 0.
  const rounded = (a: Matrix): Matrix => realIfPossible(mapParts(a, (part) => part.map((x) => round(x) + 0)));
  const meant = isChain({ call }) ? matrixOfChain(chainIn(matrix)) : matrix;
  return { call: { ...call, range }, precision, matrix: rounded(meant), mass: mass && rounded(mass) };
}

/** With A and B in each other's place, so that an edit falls on B. */
export const swapped = (trial: Trial): Trial =>
  trial.mass ? { ...trial, matrix: trial.mass, mass: trial.matrix } : trial;

export const reduced = (trial: Trial): Trial => withMatrix(trial, toFull(tridiagonalForm(trial.matrix, PRECISIONS.d)));

/** In the lower triangle. */
export function nonzeroPlaces({ rows: n, re, im }: Matrix): Place[] {
  const places: Place[] = [];
  for (let j = 0; j < n; j++)
    for (let i = j; i < n; i++) if (re[i + j * n] !== 0 || im?.[i + j * n]) places.push([i, j]);
  return places;
}

export function withEntries(trial: Trial, places: readonly Place[], change: (value: Complex) => Complex): Trial {
  const a = mapParts(trial.matrix, (part) => part.slice());
  for (const [i, j] of places) {
    const { re, im } = change(entry(trial.matrix, i, j));
    const value = { re, im: i === j ? 0 : im };
    setEntry(a, j, i, conjugate(value));
    setEntry(a, i, j, value);
  }
  return withMatrix(trial, a);
}

export const diagonalPlaces = ({ rows }: Matrix): Place[] => Array.from({ length: rows }, (_, i) => [i, i]);

/** The principal submatrix on these rows, in that order. A chain keeps its couplings. */
export function onRows(trial: Trial, rows: readonly number[]): Trial {
  if (isChain(trial)) {
    const chain = chainIn(trial.matrix);
    return withMatrix(trial, matrixOfChain({ ...chain, fields: Float64Array.from(rows, (i) => chain.fields[i]) }));
  }
  return withMatrix({ ...trial, mass: trial.mass && submatrix(trial.mass, rows) }, submatrix(trial.matrix, rows));
}

/** Without rows `start` to `end` − 1. That would split a tridiagonal matrix, so the ends are also tried joined by either link. */
export function withoutRows(trial: Trial, start: number, end: number): Trial[] {
  const { matrix } = trial;
  const cut = onRows(
    trial,
    [...Array(matrix.rows).keys()].filter((i) => i < start || i >= end),
  );
  if (
    isChain(trial) ||
    start === 0 ||
    end === matrix.rows ||
    cut.matrix.re[start + (start - 1) * cut.matrix.rows] !== 0
  )
    return [cut];
  const links = [entry(matrix, start, start - 1), entry(matrix, end, end - 1)].filter(
    ({ re, im }) => re !== 0 || im !== 0,
  );
  return [cut, ...links.map((link) => withEntries(cut, [[start, start - 1]], () => link))];
}
