/** A shared library with LAPACK's Fortran interface, as a target. */
import { PRECISIONS, type PrecisionLetter } from "../../../src/core/precision.js";
import { RoutineError } from "../../kinds/errors.js";
import { isLapacks, routineName } from "../../kinds/index.js";
import type { Problem, TimedAnswer } from "../../kinds/problem.js";
import type { LapackSpec } from "../spec.js";
import type { Target } from "../target.js";
import { fortranCallOf, NOT_IN_LAPACK } from "./bindings/index.js";
import { type FortranCall, type Sizes, UNSET_INFO } from "./fortran-call.js";
import { Frame } from "./frame.js";
import { type Lapack, openLapack } from "./library.js";

type Procedure = (...parameters: (Uint8Array | number)[]) => void;

class NativeTarget implements Target {
  readonly identity: Target["identity"];
  private readonly procedures = new Map<string, Procedure>();

  constructor(private readonly lapack: Lapack) {
    this.identity = lapack.identity;
  }

  lacks(routine: string, precision: PrecisionLetter): string | null {
    if (!isLapacks(routine)) return NOT_IN_LAPACK;
    return this.lapack.symbolOf(routineName(routine, precision)) ? null : "the library has no such symbol";
  }

  solve(problem: Problem): TimedAnswer {
    const call = fortranCallOf(problem);
    const { frame, seconds } = this.call(problem, call, call.sizes ?? this.queryWorkspace(problem, call));
    return Object.assign(call.read(frame), { seconds });
  }

  private queryWorkspace(problem: Problem, call: FortranCall): Sizes {
    if (call.queried.length === 0) return {};
    const { frame } = this.call(problem, call);
    const { order: n, precision } = problem;
    const size = (name: string): number => {
      const answer = name === "IWORK" ? frame.integer(name) : frame.vector(name, 1).re[0];
      // Far above what any routine needs, and low enough that a garbage answer does not exhaust the memory.
      if (!(answer >= 0 && answer <= 16 * (n + 1024) * (n + 1024))) {
        throw new RoutineError(`the workspace query gave no usable size of ${name}`, `it answered ${answer}`);
      }
      // A size above 2²⁴ may have been rounded down on its way into a binary32 number.
      const { ulp } = PRECISIONS[precision];
      return Math.max(1, Math.ceil(answer * ulp > 1 ? answer * (1 + ulp) : answer));
    };
    return Object.fromEntries(call.queried.map((name) => [name, size(name)]));
  }

  private call(problem: Problem, call: FortranCall, sizes?: Sizes): { frame: Frame; seconds: number } {
    const frame = new Frame(call.arguments(sizes), PRECISIONS[problem.precision], this.lapack.integerBytes);
    const parameters = frame.parameters();
    const procedure = this.procedure(routineName(problem.routine, problem.precision), parameters);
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

  private procedure(routine: string, parameters: readonly (Uint8Array | number)[]): Procedure {
    const known = this.procedures.get(routine);
    if (known) return known;
    const types = parameters.map((parameter) => (typeof parameter === "number" ? "size_t" : "void *"));
    const procedure: Procedure = this.lapack.handle.func(this.lapack.symbolOf(routine) ?? routine, "void", types);
    this.procedures.set(routine, procedure);
    return procedure;
  }
}

export function openNativeTarget(spec: LapackSpec): Target {
  return new NativeTarget(openLapack(spec));
}
