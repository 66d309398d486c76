/** What runs on the hard families: other suites' steps, and with them a test against the spectrum in closed form. */
import { maxAbs } from "../../src/core/vector.js";
import { hasKnownSpectrum, knownSpectrumOf } from "../cases/source.js";
import { DRIVER_ROUTINES } from "../catalogue/drivers.js";
import { given } from "../catalogue/problem.js";
import { identity } from "../checks/eigenvalues.js";
import type { Step, Test } from "./step.js";

/** For an answer that holds every eigenvalue of a matrix similar to the source's. */
export const AGAINST_CLOSED_FORM: Test = {
  title: "eigenvalues against the closed form",
  check: "closed-form",
  only: hasKnownSpectrum,
  ratio(solution, { source, precision }) {
    const exact = knownSpectrumOf(source) ?? new Float64Array();
    return identity(
      given(solution, "values").toSorted(),
      exact,
      { order: source.order, radius: maxAbs(exact) },
      precision,
    );
  },
};

/**
 * The families are hard for the tridiagonal solvers and the reductions. A driver adds little to those, so each is called
 * in its main ways only: one triangle, and no single pairs or extreme scales.
 */
export function isForHardFamilies({ routine, variant }: Step): boolean {
  if (!(routine in DRIVER_ROUTINES)) return true;
  return /^(V(-all|-index)?|N(-all)?)(-L)?$/.test(variant);
}
