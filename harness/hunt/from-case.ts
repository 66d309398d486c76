/** From a failed case of a run to a trial that fails in the same way, and that can be shrunk. */
import { isFailure } from "../../reports/record/results.js";
import { InputError } from "../../src/core/errors.js";
import type { Batch } from "../cases/plan.js";
import { matrixOf } from "../cases/source.js";
import type { Problem } from "../catalogue/problem.js";
import { fullMatrixOf } from "../checks/extended.js";
import { spectrumOfProblem } from "../checks/problem-spectrum.js";
import type { Lane } from "../runner/lane.js";
import { type Call, parseCall } from "../suites/call.js";
import { isSolver, switchesOf, takesTriangle } from "../suites/call-step.js";
import type { Seen } from "./climb.js";
import { withMatrix } from "./edit.js";
import type { Expedition } from "./expedition.js";
import { observe, observeBatch } from "./trial.js";

function rangeOf(problem: Problem): Call["range"] {
  const { range } = problem;
  if (range?.kind !== "value") return range?.kind === "index" ? range : undefined;
  const { exact } = spectrumOfProblem(problem);
  const [start, end] = [range.lower, range.upper].map((bound) => exact.findLastIndex((value) => value <= bound) + 1);
  return end > start ? { kind: "value", start, end } : undefined;
}

/** The problem's own options first, since those can be made plainer, and then the step itself. */
function callsFor(problem: Problem, variant: string): Call[] {
  const { routine, triangle } = problem;
  const own = parseCall(routine, variant);
  if (own) return [own];
  const switches = Object.fromEntries(switchesOf(routine).map((name) => [name, Boolean(problem[name])]));
  const asStep = { routine, padded: switches.padded, leastWorkspace: switches.leastWorkspace, as: variant };
  if (!isSolver(routine)) return [asStep];
  return [
    { routine, ...switches, triangle: takesTriangle(routine) ? triangle : undefined, range: rangeOf(problem) },
    asStep,
  ];
}

/** Undefined if the case passes. */
export async function failureOfCase(batch: Batch, expedition: Expedition, lane: Lane): Promise<Seen | undefined> {
  const {
    source,
    steps: [step],
  } = batch;
  const { problem, symptom, skipped, entry } = await expedition.fresh((fresh) => observeBatch(fresh, batch));
  if (!entry) throw new InputError(`${expedition.target.label} cannot run the case: ${skipped}`);
  if (!symptom || !problem) return undefined;
  if (problem.illegal || problem.chain || problem.sweeps || problem.order === 0)
    throw new InputError(
      `${entry.id}: this failure does not depend on the entries of a matrix, so there is nothing to shrink`,
    );
  // The routine's own input may be a form of the case's matrix, or come from another routine.
  const posed = problem.matrix || problem.tridiagonal ? [fullMatrixOf(problem)] : [];
  for (const call of callsFor(problem, step.variant)) {
    for (const matrix of [...posed, matrixOf(source).matrix]) {
      const trial = withMatrix({ call, precision: problem.precision }, matrix);
      const observation = await observe(lane, trial);
      // A call has more checks than some steps, and one of those may name the same wrong answer differently.
      const failsAlike =
        !entry.failure &&
        !observation.entry?.failure &&
        observation.entry?.results.some((result) => isFailure(result) && result.check === symptom.result.check);
      if (observation.symptom?.kind === symptom.kind || failsAlike) return { trial, observation };
    }
  }
  throw new InputError(
    `${entry.id}: it fails (${symptom.kind}), but not once its matrix is a plain file: the check needs what is known about a generated one`,
  );
}
