/** A shared library with LAPACK's Fortran interface, as a target. */
import { PRECISIONS } from "../../../src/core/precision.js";
import { RoutineError } from "../../kinds/errors.js";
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
    const seconds = (performance.now() - started) / 1000;
    const [info, trespass] = [frame.integer("INFO"), frame.trespass()];
    if (info !== 0 && !(sizes && call.isIllegal && info !== UNSET_INFO)) {
      const cause =
        info === UNSET_INFO ? "INFO was not set" : `INFO=${info}${sizes ? "" : " from the workspace query"}`;
      throw new RoutineError(cause, trespass && `it also ${trespass}`);
    }
    if (trespass) throw new RoutineError(trespass);
    return { frame, seconds };
  }

  return {
    identity,
    lacks(routine, precision) {
      if (!isLapacks(routine)) return NOT_IN_LAPACK;
      return symbolOf(routineName(routine, precision)) ? null : "the library has no such symbol";
    },
    solve(problem) {
      const call = fortranCallOf(problem);
      const sizes = call.sizes ?? queriedSizes(problem, call, () => invoke(problem, call).frame);
      const { frame, seconds } = invoke(problem, call, sizes);
      return Object.assign(call.read(frame), { seconds });
    },
  };
}
