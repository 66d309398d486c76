/** Checks that set an answer beside another target's answer to the same problem. */
import { PRECISIONS } from "../../src/core/precision.js";
import { hypot } from "../../src/core/scalar.js";
import { maxAbs, norm2, segment } from "../../src/core/vector.js";
import { adjoint, multiply } from "../../src/kernels/multiply.js";
import { given, type Problem } from "../catalogue/problem.js";
import { subtract } from "./algebra.js";
import type { Eigenpairs } from "./decomposition.js";
import { identity } from "./eigenvalues.js";
import { extremeness } from "./extreme-pairs.js";
import { spectrumOfProblem } from "./problem-spectrum.js";
import { ratio } from "./ratio.js";

/** max|λᵢ − μᵢ| / (max|σ| n ulp), or on the scale of `extreme` for a sparse solver. */
export function sameValues(ours: Float64Array, theirs: Float64Array, problem: Problem): number {
  const [a, b, precision] = [ours.toSorted(), theirs.toSorted(), PRECISIONS[problem.precision]];
  if (!problem.sparse) return identity(a, b, spectrumOfProblem(problem), precision);
  return extremeness(
    maxAbs(a.map((value, k) => value - b[k])),
    problem.sparse,
    given(problem, "search").tolerance,
    precision,
  );
}

/**
 * max |qᵢᴴzⱼ| |μᵢ − λⱼ| / (max|σ| n ulp). Two vectors may overlap only as far as their values are close, so sign, phase
 * and the basis within a cluster do not count. What zⱼ has outside all the qᵢ is weighed by its gap to the rest of the
 * spectrum.
 */
export function sameSubspaces(ours: Eigenpairs, theirs: Eigenpairs, problem: Problem): number {
  const precision = PRECISIONS[problem.precision];
  const { exact, radius, order } = spectrumOfProblem(problem);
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
