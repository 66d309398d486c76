/** The step for a custom call. It skips what the routine does not promise to take, so no search can stray into a false alarm. */
import { scaleOf } from "../../../../matrices/lapack/types.js";
import { identity as identityMatrix } from "../../../../src/core/matrix.js";
import { ALL, type Range } from "../../../../src/core/range.js";
import { largestPart } from "../../../../src/core/vector.js";
import { identity } from "../../../checks/eigenvalues.js";
import { spectrumOf } from "../../../checks/sturm.js";
import { NotRunnable } from "../../errors.js";
import type { Source } from "../../source.js";
import { appliesTo, type Context, type Step } from "../../step.js";
import { dueValues } from "../checks/due-values.js";
import { type CustomCall, isSolver, SWITCHES, switchesOf, variantOf } from "../custom-call.js";
import { type MatrixInput, subjectOf } from "../problem.js";
import { DRIVER_ROUTINES } from "../routines/drivers.js";
import { takesRange, takesTriangle } from "../routines/index.js";
import { type StandardTest, standardStep } from "./define.js";
import { extremeSize, inputFor, type MatrixKey, requireDefinite, spectrumFor } from "./inputs.js";
import { OF_PAIRS, OF_VALUES, pairStep, subsetTests, wholeTests } from "./tests.js";

function requireScale(routine: string, { matrix, precision, source: { order } }: Context): { isExtreme: boolean } {
  const size = largestPart(matrix());
  // The small and large types have entries within these, whether dense or in tridiagonal form.
  if (size === 0 || (size >= scaleOf("small", 1, precision) / 2 && size <= scaleOf("large", 1, precision)))
    return { isExtreme: false };
  const [least, most] = [extremeSize("tiny", order, precision), 2 * extremeSize("huge", order, precision)];
  if (routine in DRIVER_ROUTINES && size >= least && size < most) return { isExtreme: true };
  throw new NotRunnable("the matrix is too large or too small for this routine");
}

function rangeOf({ range }: CustomCall, routine: MatrixKey, context: Context): Range {
  if (!range) return ALL;
  const { kind, start, end } = range;
  if (start >= end || end > context.source.order) throw new NotRunnable("the range is not within the matrix");
  if (kind === "index") return { kind, start, end };
  const { exact, radius } = spectrumFor(context, routine);
  const [n, margin] = [exact.length, radius || 1];
  const between = (k: number): number =>
    k === 0 ? exact[0] - margin : k === n ? exact[n - 1] + margin : (exact[k - 1] + exact[k]) / 2;
  const [lower, upper] = [start, end].map((k) => context.precision.round(between(k)));
  if (lower >= upper) throw new NotRunnable("the range is empty");
  return { kind, lower, upper };
}

function pose(call: CustomCall, context: Context, routine: MatrixKey): MatrixInput {
  const { vectors = false, byBlock, padded, leastWorkspace } = call;
  const { isExtreme } = requireScale(routine, context);
  const input = inputFor(context, routine, call.triangle);
  if (input.routine === "pteqr") requireDefinite(input.tridiagonal, context.precision);
  const range = rangeOf(call, routine, context);
  const basis = call.basis && vectors ? identityMatrix(context.source.order, context.precision.complex) : undefined;
  // Near underflow the explicit tolerance would rightly allow a large error.
  const defaultTolerance = call.defaultTolerance || isExtreme;
  return { vectors, byBlock, padded, leastWorkspace, isExtreme, range, basis, defaultTolerance, ...input };
}

const RIGHT_VALUES: StandardTest<"values"> = {
  title: "the right eigenvalues",
  check: "identity",
  ratio(answer, { precision }, problem) {
    const [values, spectrum] = [answer.values.toSorted(), spectrumOf(subjectOf(problem))];
    return identity(values, dueValues(values, spectrum, problem.range, precision), spectrum, precision);
  },
};

const isFile = (source: Source): boolean => "file" in source && source.order > 0;

function ownStep(call: CustomCall, routine: MatrixKey): Step {
  const [variant, step] = [variantOf(call), { only: isFile, pose: (context: Context) => pose(call, context, routine) }];
  if (!call.vectors)
    return standardStep(routine, variant, { ...step, returns: ["values"], tests: [RIGHT_VALUES, ...OF_VALUES] });
  // As in LAPACK's tests, xSTEMR alone is held to the stricter subset forms for the whole spectrum too.
  const ofVectors = call.range || routine === "stemr" ? subsetTests("the returned pairs") : wholeTests();
  return pairStep(routine, variant, { ...step, tests: [RIGHT_VALUES, ...ofVectors, ...OF_PAIRS] }, !call.range);
}

function borrowedStep(call: CustomCall, borrowed: Step): Step {
  const { routine, padded, leastWorkspace } = call;
  return {
    routine,
    variant: variantOf(call),
    only: (source) => isFile(source) && appliesTo(borrowed, source),
    async pose(context) {
      requireScale(routine, context);
      const question = await borrowed.pose(context);
      if (question.problem.kind !== "standard") return question;
      return { ...question, problem: { padded, leastWorkspace, ...question.problem } };
    },
    tests: borrowed.tests,
  };
}

/** Undefined if the call has an option that its routine lacks. `borrowed` is the step, of any kind, that `call.as` names. */
export function stepOfCall(call: CustomCall, borrowed: Step | undefined): Step | undefined {
  const { routine, range, triangle } = call;
  const allowed = switchesOf(routine).filter((name) => !borrowed || name === "padded" || name === "leastWorkspace");
  if (SWITCHES.some((name) => call[name] && !allowed.includes(name))) return undefined;
  if (borrowed) return range || triangle ? undefined : borrowedStep(call, borrowed);
  if (call.as !== undefined || !isSolver(routine)) return undefined;
  return (range && !takesRange(routine)) || (triangle && !takesTriangle(routine)) ? undefined : ownStep(call, routine);
}
