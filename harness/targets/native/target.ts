/** A shared library with LAPACK's Fortran interface, as a target. */
import { PRECISIONS } from "../../../src/core/precision.js";
import { RoutineError, withStray } from "../../kinds/errors.js";
import { isLapacks, routineName } from "../../kinds/index.js";
import type { Problem } from "../../kinds/problem.js";
import type { LapackSpec } from "../spec.js";
import type { Target } from "../target.js";
import { fortranCallOf, NOT_IN_LAPACK } from "./bindings/index.js";
import { type FortranCall, type Sizes, UNSET_INFO } from "./fortran-call.js";
import { Frame } from "./frame.js";
import { openLapack } from "./library.js";
import { type Procedure, procedureOf } from "./loader.js";

/** The sizes that the routine asks for. */
function queriedSizes({ order: n, precision }: Problem, { queried }: FortranCall, query: () => Frame): Sizes {
  if (queried.length === 0) return {};
  const frame = query();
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

function requireSuccess(frame: Frame, { isIllegal }: FortranCall, sizes?: Sizes): void {
  const info = frame.integer("INFO");
  if (info === UNSET_INFO) throw new RoutineError("INFO was not set");
  if (info === 0 || (sizes && isIllegal)) return;
  const blamed = frame.names[-info - 1];
  const detail = blamed && `argument ${-info} is ${blamed.replace("EWORK", "E")}`;
  throw new RoutineError(`INFO=${info}${sizes ? "" : " from the workspace query"}`, detail);
}

export function openNativeTarget(spec: LapackSpec): Target {
  const { handle, identity, integerBytes, symbolOf } = openLapack(spec);
  const procedures = new Map<string, Procedure>();

  /** Without `sizes`, it makes the workspace query. */
  function invoke(problem: Problem, call: FortranCall, sizes?: Sizes): { frame: Frame; seconds: number } {
    const { routine, precision } = problem;
    const frame = new Frame(call.arguments(sizes), PRECISIONS[precision], integerBytes);
    const [name, parameters] = [routineName(routine, precision), frame.parameters()];
    const procedure = procedures.get(name) ?? procedureOf(handle, symbolOf(name) ?? name, parameters);
    procedures.set(name, procedure);
    const started = performance.now();
    procedure(...parameters);
    return { frame, seconds: (performance.now() - started) / 1000 };
  }

  return {
    identity,
    lacks(routine, precision) {
      if (!isLapacks(routine)) return NOT_IN_LAPACK;
      return symbolOf(routineName(routine, precision)) ? null : "the library has no such symbol";
    },
    solve(problem) {
      const call = fortranCallOf(problem);
      let stray: string | undefined;
      const succeeding = (sizes?: Sizes): ReturnType<typeof invoke> => {
        const made = invoke(problem, call, sizes);
        stray ??= made.frame.trespass();
        requireSuccess(made.frame, call, sizes);
        return made;
      };
      try {
        const { frame, seconds } = succeeding(call.sizes ?? queriedSizes(problem, call, () => succeeding().frame));
        return Object.assign(call.read(frame), { seconds, stray });
      } catch (error) {
        throw withStray(error, stray);
      }
    },
  };
}
