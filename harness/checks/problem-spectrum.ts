import { tridiagonalForm } from "../../matrices/tridiagonal-form.js";
import { PRECISIONS } from "../../src/core/precision.js";
import { given, type Problem } from "../catalogue/problem.js";
import { type Spectrum, spectrumOfForm } from "./sturm.js";

const spectra = new WeakMap<object, Spectrum>();

/** The judge's eigenvalues of a dense or tridiagonal problem, found once for each matrix. */
export function spectrumOfProblem(problem: Problem): Spectrum {
  const subject = problem.matrix ?? given(problem, "tridiagonal");
  const known =
    spectra.get(subject) ?? spectrumOfForm("diagonal" in subject ? subject : tridiagonalForm(subject, PRECISIONS.d));
  spectra.set(subject, known);
  return known;
}
