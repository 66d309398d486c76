/** A case's matrix in the form that each storage takes, and its eigenvalues as the judge finds them. */
import { bandForm } from "../../matrices/band-form.js";
import { tridiagonalForm } from "../../matrices/tridiagonal-form.js";
import { inPrecision, type Matrix, scaledMatrix } from "../../src/core/matrix.js";
import { PRECISIONS, type Precision } from "../../src/core/precision.js";
import { unitScale } from "../../src/core/scalar.js";
import { type Tridiagonal, tridiagonalNorm } from "../../src/core/tridiagonal.js";
import { largestPart } from "../../src/core/vector.js";
import { typeOf } from "../cases/source.js";
import { NotRunnable } from "../catalogue/fault.js";
import { given } from "../catalogue/problem.js";
import type { Routine } from "../catalogue/routine.js";
import { type Spectrum, spectrumOfForm } from "../checks/sturm.js";
import { streamOf } from "./ranges.js";
import type { Question, Scene } from "./step.js";

type Storage = Routine["storage"];

export function bandwidthOf({ rows, re, im }: Matrix): number {
  return re.reduce(
    (widest, value, at) => (value !== 0 || im?.[at] ? Math.max(widest, (at % rows) - Math.floor(at / rows)) : widest),
    0,
  );
}

/** A band reduction has nothing to do below a bandwidth of 2. These types never get less, so that a small run tests it too. */
const ALWAYS_WIDE: readonly unknown[] = [8, 9, 10];

/** That of a matrix that is to be taken as it stands. Otherwise from 0 to n − 1, and more often narrow than wide. */
function bandwidthFor({ source, matrix }: Scene): number {
  if (source.bandwidth !== undefined) return source.bandwidth;
  if ("verbatim" in source && source.verbatim) return bandwidthOf(matrix());
  const u = streamOf(source, "band")();
  const least = source.order > 2 && ALWAYS_WIDE.includes(typeOf(source)) ? 2 : 0;
  return Math.max(least, Math.floor(u * u * source.order));
}

export type Extreme = "huge" | "tiny";

/** A power of two as large as leaves room for the eigenvalues and bounds around them, or 1024 times the underflow threshold. */
export function extremeSize(extreme: Extreme, order: number, { tiny }: Precision): number {
  return extreme === "huge" ? unitScale(16 * order) / tiny : 1024 * tiny;
}

/** The matrix times the power of two that brings its largest entry to that size. */
function atExtreme(matrix: Matrix, extreme: Extreme, precision: Precision): Matrix {
  const size = extremeSize(extreme, matrix.rows, precision);
  return inPrecision(scaledMatrix(scaledMatrix(matrix, unitScale(largestPart(matrix))), size), precision);
}

export function inputFor(scene: Scene, storage: Storage, extreme?: Extreme): Question {
  const { precision } = scene;
  const matrix = extreme ? scene.shared(extreme, () => atExtreme(scene.matrix(), extreme, precision)) : scene.matrix();
  const key = `${storage} ${extreme}`;
  if (storage === "tridiagonal") return { tridiagonal: scene.shared(key, () => tridiagonalForm(matrix, precision)) };
  if (storage !== "band") return { matrix };
  const bandwidth = scene.shared("bandwidth", () => bandwidthFor(scene));
  return { bandwidth, matrix: scene.shared(key, () => bandForm(matrix, bandwidth, precision)) };
}

export function spectrumFor(scene: Scene, storage: Storage, extreme?: Extreme): Spectrum {
  return scene.shared(`spectrum ${storage === "packed" ? "full" : storage} ${extreme}`, () => {
    const input = inputFor(scene, storage, extreme);
    return spectrumOfForm(input.tridiagonal ?? tridiagonalForm(given(input, "matrix"), PRECISIONS.d));
  });
}

/** The triangles to try, each with its part of a variant. A tridiagonal matrix has none. */
export function trianglesOf(storage: Storage): { suffix: string; triangle?: Question["triangle"] }[] {
  if (storage === "tridiagonal") return [{ suffix: "" }];
  return [
    { suffix: "-U", triangle: "upper" },
    { suffix: "-L", triangle: "lower" },
  ];
}

/** Rounding in a Cholesky factorization moves the eigenvalues by a few ulp, and it may then rightly break down. */
export function requireDefinite(form: Tridiagonal, { exact }: Spectrum, { ulp }: Precision): void {
  if (exact[0] <= 4 * ulp * tridiagonalNorm(form)) throw new NotRunnable("the matrix is not safely positive definite");
}
