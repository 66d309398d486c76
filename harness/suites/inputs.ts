/** A case's matrix in the form that each storage takes, and its eigenvalues as the judge finds them. */
import { bandForm } from "../../matrices/band-form.js";
import { tridiagonalForm } from "../../matrices/tridiagonal-form.js";
import { PRECISIONS } from "../../src/core/precision.js";
import type { Source } from "../cases/source.js";
import { given } from "../catalogue/problem.js";
import type { Routine } from "../catalogue/routine.js";
import { type Spectrum, spectrumOfForm } from "../checks/sturm.js";
import { streamOf } from "./ranges.js";
import type { Question, Scene } from "./step.js";

type Storage = Routine["storage"];

/** From 0 to n − 1, and more often narrow than wide. */
export function bandwidthFor(source: Source): number {
  const u = streamOf(source, "band")();
  return Math.floor(u * u * source.order);
}

export function inputFor(scene: Scene, storage: Storage): Question {
  const { precision, source } = scene;
  if (storage === "tridiagonal")
    return { tridiagonal: scene.shared("form", () => tridiagonalForm(scene.matrix(), precision)) };
  if (storage !== "band") return { matrix: scene.matrix() };
  const bandwidth = bandwidthFor(source);
  return { bandwidth, matrix: scene.shared("band", () => bandForm(scene.matrix(), bandwidth, precision)) };
}

export function spectrumFor(scene: Scene, storage: Storage): Spectrum {
  const input = inputFor(scene, storage);
  return scene.shared(`spectrum, ${storage === "packed" ? "full" : storage}`, () =>
    spectrumOfForm(input.tridiagonal ?? tridiagonalForm(given(input, "matrix"), PRECISIONS.d)),
  );
}

/** The triangles to try, each with its part of a variant. A tridiagonal matrix has none. */
export function trianglesOf(storage: Storage): { suffix: string; triangle?: Question["triangle"] }[] {
  if (storage === "tridiagonal") return [{ suffix: "" }];
  return [
    { suffix: "-U", triangle: "upper" },
    { suffix: "-L", triangle: "lower" },
  ];
}
