/** Checks that set an answer beside another target's answer to the same problem. */
import { PRECISIONS } from "../../../../src/core/precision.js";
import { hypot } from "../../../../src/core/scalar.js";
import { maxAbs, norm2, segment } from "../../../../src/core/vector.js";
import { adjoint, multiply } from "../../../../src/kernels/multiply.js";
import { subtract } from "../../../checks/algebra.js";
import type { Eigenpairs } from "../../../checks/decomposition.js";
import type { SharedCheck } from "../../../checks/definitions.js";
import { identity } from "../../../checks/eigenvalues.js";
import { ratio } from "../../../checks/ratio.js";
import { spectrumOf } from "../../../checks/sturm.js";
import { type Eigenproblem, type StandardAnswer, type StandardProblem, subjectOf, valuesOf } from "../problem.js";

/**
 * max |qᵢᴴzⱼ| |μᵢ − λⱼ| / (max|σ| n ulp). Two vectors may overlap only as far as their values are close, so sign, phase
 * and the basis within a cluster do not count. What zⱼ has outside all the qᵢ is weighed by its gap to the rest of the
 * spectrum.
 */
export function sameSubspaces(ours: Eigenpairs, theirs: Eigenpairs, problem: Eigenproblem): number {
  const precision = PRECISIONS[problem.precision];
  const { exact, radius, order } = spectrumOf(subjectOf(problem));
  const m = ours.values.length;
  const overlaps = multiply(adjoint(theirs.vectors), ours.vectors);
  const weighted = overlaps.re.map(
    (re, at) => hypot(re, overlaps.im?.[at] ?? 0) * (theirs.values[at % m] - ours.values[Math.floor(at / m)]),
  );
  let worst = maxAbs(weighted);
  if (m > 0 && m < order) {
    const sorted = theirs.values.toSorted();
    const misfits = Array.from(
      { length: order - m + 1 },
      (_, k) => Math.abs(exact[k] - sorted[0]) + Math.abs(exact[k + m - 1] - sorted[m - 1]),
    );
    const start =
      problem.range?.kind === "index" ? problem.range.start : Math.max(misfits.indexOf(Math.min(...misfits)), 0);
    const neighbours = [exact[start - 1], exact[start + m]].filter((value) => value !== undefined);
    const outside = subtract(ours.vectors, multiply(theirs.vectors, overlaps));
    for (const [j, value] of ours.values.entries()) {
      const gap = Math.min(...neighbours.map((neighbour) => Math.abs(neighbour - value)));
      worst = Math.max(worst, gap * norm2(segment(outside, j * order, (j + 1) * order)));
    }
  }
  return ratio(worst, Math.max(radius * precision.ulp, precision.tiny) * order, precision);
}

export function compareAnswers(
  problem: StandardProblem,
  ours: StandardAnswer,
  theirs: StandardAnswer,
): Partial<Record<SharedCheck, number>> {
  const [values, other] = [valuesOf(problem, ours), valuesOf(problem, theirs)];
  if (!values || !other || "reflectors" in problem) return {};
  if (values.length !== other.length) return { "same-count": Number.POSITIVE_INFINITY };
  const [spectrum, precision] = [spectrumOf(subjectOf(problem)), PRECISIONS[problem.precision]];
  const ratios = { "same-count": 0, "same-values": identity(values.toSorted(), other.toSorted(), spectrum, precision) };
  if (!ours.vectors || !theirs.vectors) return ratios;
  const pairs = { values, vectors: ours.vectors };
  return { ...ratios, "same-subspaces": sameSubspaces(pairs, { values: other, vectors: theirs.vectors }, problem) };
}
