/** A compiled LAPACK as a target, wherever it is loaded. */

import { USED_UNSET_VALUE } from "../../../reports/record/results.js";
import { PRECISIONS } from "../../../src/core/precision.js";
import { gaveUp, RoutineError, withStray } from "../../kinds/errors.js";
import type { Sizes } from "../../kinds/fortran/options.js";
import { isLapacks, routineName } from "../../kinds/index.js";
import type { Problem, SideEffect, TimedAnswer } from "../../kinds/problem.js";
import type { LapackSpec } from "../spec.js";
import type { Target } from "../target.js";
import { NOT_IN_LAPACK, nativeCallOf } from "./bindings/index.js";
import { isAbout } from "./complaint.js";
import { furthestOfMany } from "./concurrent.js";
import { type FortranCall, UNSET_INFO } from "./fortran-call.js";
import { Frame } from "./frame.js";
import type { Observed } from "./host.js";
import { examine, type Lapack } from "./library.js";
import { link } from "./linking.js";
import { ownProcess } from "./own-process.js";
import { surrounded } from "./surround.js";
import { symbolBy } from "./symbols.js";

/** A call that has returned. */
interface Made extends Pick<Observed, "seconds" | "complaint"> {
  readonly frame: Frame;
  /** What it did beside answering. */
  readonly stray?: SideEffect;
}

/** The sizes that the routine asks for. */
function sizesIn(frame: Frame, { order: n, precision }: Problem, queried: readonly string[]): Sizes {
  const size = (name: string): number => {
    const answer = name === "IWORK" ? frame.integer(name) : frame.vector(name, 1).re[0];
    // Far above what any routine needs, and low enough that a garbage answer does not exhaust the memory.
    if (!(answer >= 0 && answer <= 16 * (n + 1024) * (n + 1024)))
      throw new RoutineError(`the workspace query gave no usable size of ${name}`, `it answered ${answer}`);
    // A size above 2²⁴ may have been rounded down on its way into a binary32 number.
    const { ulp } = PRECISIONS[precision];
    return Math.max(1, Math.ceil(answer * ulp > 1 ? answer * (1 + ulp) : answer));
  };
  return Object.fromEntries(queried.map((name) => [name, size(name)]));
}

function requireSuccess({ frame, complaint }: Made, name: string, call: FortranCall, sizes?: Sizes): void {
  const [returned, { illegal }] = [frame.integer("INFO"), call];
  const info = call.inFortran?.(returned) ?? returned;
  if (info === UNSET_INFO) throw new RoutineError("INFO was not set");
  const isOwn = complaint?.position === -info && isAbout(complaint, name);
  const told = complaint && `XERBLA was told of argument ${complaint.position} of ${complaint.routine.toUpperCase()}`;
  if (sizes && illegal && info !== 0 && told && !isOwn) {
    const isRight = call.names[-info - 1] === illegal;
    throw new RoutineError(
      isRight ? `passed an illegal ${illegal} on` : `INFO=${info} for an illegal ${illegal}`,
      told,
    );
  }
  if (sizes && (call.takesInfo === "any" || (call.takesInfo && info > 0))) return;
  // The reference's XERBLA would have stopped the program.
  if (told && !isOwn) throw new RoutineError("passed on an illegal argument", told);
  if (info === 0) return;
  if (info < 0 && call.hasOwnCodes) throw gaveUp(info);
  const blamed = call.names[-info - 1]?.replace("EWORK", "E");
  const detail =
    blamed && `argument ${-info} is ${blamed}${returned === info ? "" : `, which LAPACKE returns as ${returned}`}`;
  throw new RoutineError(`INFO=${info}${sizes ? "" : " from the workspace query"}`, detail);
}

function sideEffectOf(
  frame: Frame,
  { touched, mode, objection: said }: Observed,
  { surroundings: { fence }, takesInfo }: FortranCall,
): SideEffect | undefined {
  // A call that may be refused may also return anything.
  const objection = takesInfo === "any" && said?.cause === USED_UNSET_VALUE ? undefined : said;
  const where = fence === "end" ? "past the end" : "before the start";
  const read = touched === undefined ? undefined : `read ${where} of ${frame.names[touched]}`;
  const cause = frame.trespass() ?? read ?? objection?.cause ?? (mode && `left ${mode} on`);
  return cause ? { cause, detail: objection?.detail } : undefined;
}

export function targetOf(lapack: Lapack): Target {
  const { host, library, libraries, files, pattern, modeOnLoading, identity, integerBytes } = lapack;

  /** Makes the query, if there is one, and the call. */
  async function answerTo(problem: Problem, call: FortranCall): Promise<TimedAnswer> {
    const [name, { surroundings, queried }] = [routineName(problem.routine, problem.precision), call];
    const symbol = symbolBy(pattern, name + (call.suffix ?? ""));
    const onLoading = surroundings.answersForLoading && modeOnLoading;
    let stray: SideEffect | undefined = onLoading ? { cause: `turned ${onLoading} on when it was loaded` } : undefined;
    // LAPACKE has two functions for a routine.
    const placed = (detail?: string): string | undefined =>
      call.suffix === undefined ? detail : [detail ?? [], `in ${symbol}`].flat().join("; ");
    const frameFor = (sizes?: Sizes): Frame =>
      new Frame(call.arguments(sizes), PRECISIONS[problem.precision], integerBytes, surroundings, host.pageBytes);
    const accepted = (made: Made, sizes?: Sizes): Made => {
      stray ??= made.stray;
      requireSuccess(made, name, call, sizes);
      return made;
    };
    const succeeding = async (sizes?: Sizes): Promise<Made> => {
      const frame = frameFor(sizes);
      const seen = await surrounded(surroundings, host.program, libraries, () =>
        library.call(symbol, frame, surroundings),
      );
      const { seconds, complaint } = seen;
      return accepted({ frame, seconds, complaint, stray: sideEffectOf(frame, seen, call) }, sizes);
    };
    try {
      const sizes = call.sizes ?? (queried.length > 0 ? sizesIn((await succeeding()).frame, problem, queried) : {});
      let made = await succeeding(sizes);
      if (surroundings.isConcurrent) {
        const together = (frames: Frame[]): Promise<void> => library.callTogether(symbol, frames);
        const frame = await furthestOfMany(together, made.frame, () => frameFor(sizes));
        made = accepted({ ...made, frame, stray: sideEffectOf(frame, { seconds: 0 }, call) }, sizes);
      }
      return Object.assign(call.read(made.frame), {
        seconds: made.seconds,
        stray: stray && { ...stray, detail: placed(stray.detail) },
      });
    } catch (error) {
      const isNamed = error instanceof RoutineError && error.outcome !== "skip";
      throw withStray(isNamed ? new RoutineError(error.message, placed(error.detail), error.outcome) : error, stray);
    }
  }

  return {
    identity,
    isFortran: true,
    lacks(routine, precision) {
      if (!isLapacks(routine)) return NOT_IN_LAPACK;
      return files.has(routineName(routine, precision)) ? null : "the library has no such symbol";
    },
    async solve(problem) {
      const call = nativeCallOf(problem, identity);
      const rehearsed = call.rehearsal && (await answerTo(problem, call.rehearsal));
      return rehearsed?.stray ? rehearsed : answerTo(problem, call);
    },
  };
}

export async function openNativeTarget(spec: LapackSpec): Promise<Target> {
  const host = ownProcess();
  return targetOf(await examine(host, await link(host, spec), { ...spec, name: spec.path ?? "the system's LAPACK" }));
}
