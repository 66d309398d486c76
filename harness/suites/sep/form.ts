/** S, the tridiagonal matrix of tests 9 to 37, and what the judge knows about it. */
import { tridiagonalForm } from "../../../matrices/tridiagonal-form.js";
import type { Tridiagonal } from "../../../src/core/tridiagonal.js";
import { given } from "../../catalogue/problem.js";
import { type Spectrum, spectrumOfForm } from "../../checks/sturm.js";
import { clearValueRange, indexRange } from "../ranges.js";
import type { Scene } from "../step.js";
import { LAST_REDUCTION } from "./reduction.js";

export async function formOf(scene: Scene): Promise<Tridiagonal> {
  const reduced = await scene.peer(LAST_REDUCTION, "eigencheck made the tridiagonal matrix");
  if (reduced) return given(reduced, "tridiagonal");
  return scene.shared("form", () => tridiagonalForm(scene.matrix(), scene.precision));
}

export async function spectrumOf(scene: Scene): Promise<Spectrum> {
  const form = await formOf(scene);
  return scene.shared("spectrum", () => spectrumOfForm(form));
}

/** The matrix's value range, with both bounds in wide gaps of the spectrum of S. */
export async function clearRangeOf(scene: Scene): Promise<ReturnType<typeof clearValueRange>> {
  return clearValueRange((await spectrumOf(scene)).exact, indexRange(scene.source), scene.precision);
}
