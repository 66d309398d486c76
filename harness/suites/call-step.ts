/** The step for a call. It skips what the routine does not promise to take, so no search can stray into a false alarm. */
import { scaleOf } from "../../matrices/lapack/types.js";
import { identity as identityMatrix } from "../../src/core/matrix.js";
import { ALL, type Range } from "../../src/core/range.js";
import { largestPart } from "../../src/core/vector.js";
import { DRIVER_ROUTINES } from "../catalogue/drivers.js";
import { NotRunnable } from "../catalogue/fault.js";
import { given } from "../catalogue/problem.js";
import { argumentNames, type Family, isLapacks, ROUTINES, takesRange } from "../catalogue/routines.js";
import { dueValues } from "../checks/due-values.js";
import { identity } from "../checks/eigenvalues.js";
import { type Call, type Switch, variantOf } from "./call.js";
import { OF_PAIRS, OF_VALUES, SUPPORT, WHOLE_TESTS } from "./general-tests.js";
import { extremeSize, inputFor, requireDefinite, spectrumFor } from "./inputs.js";
import type { Question, Scene, Step, Test } from "./step.js";
import { subsetTests } from "./subset-tests.js";

/** Whether a call of it needs no suite's step to pose it. */
export const isSolver = (routine: Family): boolean =>
  ROUTINES[routine].returns.includes("values") && ROUTINES[routine].storage !== "sparse";

/** The switches that mean something to the routine. */
export function switchesOf(routine: Family): Switch[] {
  const has = (pattern: RegExp): boolean => argumentNames(routine, "d").some((name) => pattern.test(name));
  const own = isSolver(routine);
  const applies: Record<Switch, boolean> = {
    vectors: own && ROUTINES[routine].returns.includes("vectors"),
    basis: own && has(/^COMPZ$/),
    byBlock: own && has(/^ORDER$/),
    defaultTolerance: own && has(/^ABSTOL$/),
    padded: has(/^LD/),
    leastWorkspace: has(/^LWORK$/),
  };
  return (Object.keys(applies) as Switch[]).filter((name) => applies[name]);
}

export const takesTriangle = (routine: Family): boolean =>
  isLapacks(routine) && ROUTINES[routine].storage !== "tridiagonal";

/** Drivers scale the matrix themselves. The other routines leave that to their callers. */
function requireScale(routine: Family, { matrix, precision, source: { order } }: Scene): { isExtreme: boolean } {
  const size = largestPart(matrix());
  // The small and large types have entries within these, whether dense or in tridiagonal form.
  if (size === 0 || (size >= scaleOf("small", 1, precision) / 2 && size <= scaleOf("large", 1, precision)))
    return { isExtreme: false };
  const [least, most] = [extremeSize("tiny", order, precision), 2 * extremeSize("huge", order, precision)];
  if (routine in DRIVER_ROUTINES && size >= least && size < most) return { isExtreme: true };
  throw new NotRunnable("the matrix is too large or too small for this routine");
}

function rangeOf({ range, routine }: Call, scene: Scene): Range {
  if (!range) return ALL;
  const { kind, start, end } = range;
  if (start >= end || end > scene.source.order) throw new NotRunnable("the range is not within the matrix");
  if (kind === "index") return { kind, start, end };
  const { exact, radius } = spectrumFor(scene, ROUTINES[routine].storage);
  const between = (k: number): number =>
    k === 0
      ? exact[0] - (radius || 1)
      : k === exact.length
        ? exact[k - 1] + (radius || 1)
        : (exact[k - 1] + exact[k]) / 2;
  const [lower, upper] = [start, end].map((k) => scene.precision.round(between(k)));
  if (lower >= upper) throw new NotRunnable("the range is empty");
  return { kind, lower, upper };
}

function pose(call: Call, scene: Scene): Question {
  const { routine, triangle, vectors = false, byBlock } = call;
  const { isExtreme } = requireScale(routine, scene);
  const input = inputFor(scene, ROUTINES[routine].storage);
  if (routine === "pteqr")
    requireDefinite(given(input, "tridiagonal"), spectrumFor(scene, "tridiagonal"), scene.precision);
  return {
    triangle: takesTriangle(routine) ? (triangle ?? "lower") : undefined,
    vectors,
    byBlock,
    isExtreme,
    range: rangeOf(call, scene),
    basis: call.basis && vectors ? identityMatrix(scene.source.order, scene.precision.complex) : undefined,
    // Near underflow the explicit tolerance would rightly allow a large error.
    defaultTolerance: call.defaultTolerance || isExtreme,
    ...input,
  };
}

const RIGHT_VALUES: Test = {
  title: "the right eigenvalues",
  check: "identity",
  ratio(solution, scene, { routine, range }) {
    const [values, spectrum] = [given(solution, "values").toSorted(), spectrumFor(scene, ROUTINES[routine].storage)];
    return identity(values, dueValues(values, spectrum, range, scene.precision), spectrum, scene.precision);
  },
};

const OF_RANGE = subsetTests("the returned pairs");

function testsFor({ routine, vectors, range }: Call): Test[] {
  if (!vectors) return [RIGHT_VALUES, ...OF_VALUES];
  const { returns, supportsOnlyOfAll } = ROUTINES[routine];
  const support = returns.includes("supports") && (!range || !supportsOnlyOfAll) ? [SUPPORT] : [];
  // As in LAPACK's tests, xSTEMR alone is held to the stricter subset forms for the whole spectrum too.
  return [RIGHT_VALUES, ...(range || routine === "stemr" ? OF_RANGE : WHOLE_TESTS), ...OF_PAIRS, ...support];
}

/** Undefined if the call has an option that its routine lacks. `borrowed` is the step that `call.as` names. */
export function stepOfCall(call: Call, borrowed: Step | undefined): Step | undefined {
  const { routine, padded, leastWorkspace } = call;
  const isAllowed = (name: string): boolean =>
    switchesOf(routine).some((each) => each === name) && (!borrowed || name === "padded" || name === "leastWorkspace");
  const isOdd =
    Object.entries(call).some(([name, value]) => value === true && !isAllowed(name)) ||
    (call.range && (borrowed || !takesRange(routine))) ||
    (call.triangle && (borrowed || !takesTriangle(routine)));
  if (isOdd || (call.as === undefined ? !isSolver(routine) : !borrowed)) return undefined;
  return {
    routine,
    variant: variantOf(call),
    only: (source) => "file" in source && source.order > 0 && (borrowed?.only?.(source) ?? true),
    async pose(scene) {
      if (borrowed) requireScale(routine, scene);
      return { padded, leastWorkspace, ...(await (borrowed ? borrowed.pose(scene) : pose(call, scene))) };
    },
    tests: borrowed?.tests ?? testsFor(call),
  };
}
