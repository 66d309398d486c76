/** From a failed case of a run to a trial that fails in the same way, and that can be shrunk. */

import { isFailure } from "../../reports/record/results.js";
import { InputError } from "../../src/core/errors.js";
import type { Matrix } from "../../src/core/matrix.js";
import { toFull } from "../../src/core/tridiagonal.js";
import { largestPart } from "../../src/core/vector.js";
import { updateOf } from "../kinds/auxiliary/inputs.js";
import type { CustomCall } from "../kinds/fortran/custom-call.js";
import { parseCall, switchesOf } from "../kinds/fortran/custom-call.js";
import type { FortranProblem } from "../kinds/fortran/options.js";
import { findsValues, hasArgument } from "../kinds/fortran/row.js";
import { calledRoutine, kindOf } from "../kinds/index.js";
import type { Source } from "../kinds/source.js";
import { matrixOf } from "../kinds/source.js";
import { fullMatrixOf } from "../kinds/standard/checks/extended.js";
import { isEigenproblem } from "../kinds/standard/problem.js";
import type { Batch } from "../plan/plan.js";
import type { Supervisor } from "../workers/supervisor.js";
import { withMatrix } from "./edit.js";
import { variationOf } from "./generate.js";
import type { Search } from "./search.js";
import type { Trial } from "./trial.js";
import { bordered, type Failed, failureIn, observe, observeBatch } from "./trial.js";

function rangeOf(problem: FortranProblem): CustomCall["range"] {
  if (problem.routine === "laed4") return { kind: "index", start: problem.index, end: problem.index + 1 };
  const { range } = problem;
  if (range?.kind !== "value") return range?.kind === "index" ? range : undefined;
  const exact = kindOf(problem).evidence?.(problem).spectrum?.exact;
  if (!exact) return { kind: "value", start: 0, end: problem.order };
  const [start, end] = [range.lower, range.upper].map((bound) => exact.findLastIndex((value) => value <= bound) + 1);
  return { kind: "value", start, end };
}

/** The matrices that a trial could have. The routine's own input may be a form of the case's matrix, or come from another routine. */
function matricesFor(problem: FortranProblem, source: Source): Pick<Trial, "matrix" | "mass">[] {
  if ("update" in problem) {
    const given = problem.routine === "laed4" ? undefined : updateOf(source);
    return [{ matrix: bordered(given ?? problem.update) }];
  }
  const { matrix } = matrixOf(source);
  if ("mass" in problem) return [{ matrix, mass: soundMass(problem.mass) }];
  const posed = problem.isNonfinite
    ? undefined
    : "tridiagonal" in problem
      ? toFull(problem.tridiagonal)
      : isEigenproblem(problem) && fullMatrixOf(problem);
  return [...(posed ? [{ matrix: posed }] : []), { matrix }];
}

/** A variation that spoils B's diagonal will do so again. */
const soundMass = (mass: Matrix): Matrix => ({
  ...mass,
  re: mass.re.map((x, at) =>
    at % (mass.rows + 1) === 0
      ? Math.abs(x) || largestPart({ re: mass.re.filter(Number.isFinite), im: null }) * mass.rows
      : x,
  ),
});

/** The problem's own options first, since those can be made plainer, and then the step itself. */
function callsFor(problem: FortranProblem, variant: string): CustomCall[] {
  const { routine } = problem;
  const own = parseCall(routine, variant);
  if (own) return [own];
  const { row } = calledRoutine(routine);
  const switches = Object.fromEntries(switchesOf(row).map((name) => [name, Boolean(problem[name])]));
  const asStep = { routine, padded: switches.padded, leastWorkspace: switches.leastWorkspace, as: variant };
  const [, plain, word] = /(.*)-(\w+)$/.exec(variant) ?? [];
  const triangle = hasArgument(row, /^UPLO$/) ? problem.triangle : undefined;
  const isSpeltOut = findsValues(row);
  const itype = "itype" in problem && problem.itype > 1 ? problem.itype : undefined;
  const call = isSpeltOut
    ? { routine, ...switches, triangle, itype, range: rangeOf(problem) }
    : { ...asStep, as: plain };
  if (variationOf({ ...call, with: word })) return [{ ...call, with: word }, asStep];
  return isSpeltOut ? [call, asStep] : [asStep];
}

function trialsFor(problem: FortranProblem, { source, steps }: Batch): Trial[] {
  const [{ routine, precision }, own] = [problem, kindOf(problem).ownCalls?.spellOut(problem)];
  if (own) return own.variants.map((as) => withMatrix({ call: { routine, as }, precision }, own.matrix));
  return callsFor(problem, steps[0].variant).flatMap((call) =>
    matricesFor(problem, source).map(({ matrix, mass }) => withMatrix({ call, precision, mass }, matrix)),
  );
}

/** Why a failure is lost when its case becomes a trial. */
function whyLost({ kind }: FortranProblem, skipped: string | undefined): string {
  if (kind !== "dmrg")
    return `not once its matrix is a plain file: ${skipped ?? "the check needs what is known about a generated one"}`;
  return `cannot be shrunk: ${skipped ?? "it shows only with states cut, and then a sound DMRG need not pass that check on another chain"}`;
}

/** Undefined if the case passes. */
export async function failureOfCase(batch: Batch, search: Search, worker: Supervisor): Promise<Failed | undefined> {
  const { attempt, symptom, skipped, entry } = await search.fresh((fresh) => observeBatch(fresh, batch));
  if (!entry) throw new InputError(`${search.target.label} cannot run the case: ${skipped}`);
  if (!symptom && entry.results.some(({ advisory }) => advisory))
    throw new InputError(`${entry.id} has only an advisory on ${search.target.label}, so there is no fault to shrink`);
  if (!symptom || !attempt) return undefined;
  const problem: FortranProblem = attempt.problem;
  const isOfNoMatrix = problem.illegal || problem.fortran?.query || problem.fortran?.answersForLoading;
  if (isOfNoMatrix || problem.order === 0)
    throw new InputError(
      `${entry.id}: this failure does not depend on the entries of a matrix, so there is nothing to shrink`,
    );
  let reason: string | undefined;
  for (const trial of trialsFor(problem, batch)) {
    const observation = await observe(worker, trial);
    const failed = failureIn(trial, observation);
    reason = observation.skipped;
    if (!failed) continue;
    // A call has more checks than some steps, and one of those may name the same wrong answer differently.
    const failsAlike =
      !entry.failure &&
      !failed.entry.failure &&
      failed.entry.results.some((result) => isFailure(result) && result.check === symptom.result.check);
    if (failed.symptom.kind === symptom.kind || failsAlike) return failed;
  }
  throw new InputError(`${entry.id}: it fails (${symptom.kind}), but ${whyLost(problem, reason)}`);
}
