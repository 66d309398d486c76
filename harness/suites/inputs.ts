/** A case's matrix in the form that each storage takes, and its eigenvalues as the judge finds them. */
import { bandForm } from "../../matrices/band-form.js";
import { tridiagonalForm } from "../../matrices/tridiagonal-form.js";
import { inPrecision, type Matrix, scaledMatrix } from "../../src/core/matrix.js";
import { PRECISIONS, type Precision } from "../../src/core/precision.js";
import { unitScale } from "../../src/core/scalar.js";
import { largestPart } from "../../src/core/vector.js";
import type { Source } from "../cases/source.js";
import { given } from "../catalogue/problem.js";
import type { Routine } from "../catalogue/routine.js";
import { type Spectrum, spectrumOfForm } from "../checks/sturm.js";
import { streamOf } from "./ranges.js";
import type { Question, Scene } from "./step.js";

type Storage = Routine["storage"];

/** From 0 to n − 1, and more often narrow than wide. */
function bandwidthFor(source: Source): number {
  const u = streamOf(source, "band")();
  return source.bandwidth ?? Math.floor(u * u * source.order);
}

export type Extreme = "huge" | "tiny";

/**
 * The matrix times a power of two. Its largest entry is then as large as leaves room for the eigenvalues and for bounds
 * around them, or a thousand times the underflow threshold.
 */
function atExtreme(matrix: Matrix, extreme: Extreme, precision: Precision): Matrix {
  const size = extreme === "huge" ? unitScale(16 * matrix.rows) / precision.tiny : 1024 * precision.tiny;
  return inPrecision(scaledMatrix(scaledMatrix(matrix, unitScale(largestPart(matrix))), size), precision);
}

export function inputFor(scene: Scene, storage: Storage, extreme?: Extreme): Question {
  const { precision, source } = scene;
  const matrix = extreme ? scene.shared(extreme, () => atExtreme(scene.matrix(), extreme, precision)) : scene.matrix();
  const key = `${storage} ${extreme}`;
  if (storage === "tridiagonal") return { tridiagonal: scene.shared(key, () => tridiagonalForm(matrix, precision)) };
  if (storage !== "band") return { matrix };
  const bandwidth = bandwidthFor(source);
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
