/** A shared library with LAPACK's Fortran interface, as a target. */
import { PRECISIONS, type PrecisionLetter } from "../../../src/core/precision.js";
import { NotRunnable, RoutineFault } from "../../catalogue/fault.js";
import { leastWorkspace } from "../../catalogue/least-workspace.js";
import type { Problem, Solution } from "../../catalogue/problem.js";
import { type Family, isLapacks, ROUTINES, routineName } from "../../catalogue/routines.js";
import type { LapackSpec } from "../spec.js";
import type { Target } from "../target.js";
import { argumentsOf, queriedArrays, UNSET_INFO } from "./arguments.js";
import { Frame } from "./frame.js";
import { type Lapack, openLapack } from "./library.js";
import { readOutputs } from "./outputs.js";

type Procedure = (...parameters: (Uint8Array | number)[]) => void;

class NativeTarget implements Target {
  readonly identity: Target["identity"];
  private readonly procedures = new Map<string, Procedure>();

  constructor(private readonly lapack: Lapack) {
    this.identity = lapack.identity;
  }

  lacks(family: Family, precision: PrecisionLetter): string | null {
    if (!isLapacks(family)) return "LAPACK has no such routine";
    return this.lapack.symbolOf(routineName(family, precision)) ? null : "the library has no such symbol";
  }

  solve(problem: Problem): Solution {
    if (problem.vectors && ROUTINES[problem.routine].valuesOnlyInLapack) {
      throw new NotRunnable("LAPACK's two-stage routines return no vectors");
    }
    const { frame, seconds } = this.call(problem, leastWorkspace(problem) ?? this.queryWorkspace(problem));
    if (problem.illegal) return { info: frame.integer("INFO"), seconds };
    return Object.assign(readOutputs(frame, problem), { seconds });
  }

  private queryWorkspace(problem: Problem): Record<string, number> {
    const arrays = queriedArrays(problem);
    if (arrays.length === 0) return {};
    const { frame } = this.call(problem);
    const { order: n, precision } = problem;
    const size = (name: string): number => {
      const answer = name === "IWORK" ? frame.integer(name) : frame.vector(name, 1).re[0];
      // Far above what any routine needs, and low enough that a garbage answer does not exhaust the memory.
      if (!(answer >= 0 && answer <= 16 * (n + 1024) * (n + 1024))) {
        throw new RoutineFault(`the workspace query gave no usable size of ${name}`, `it answered ${answer}`);
      }
      // A size above 2²⁴ may have been rounded down on its way into a binary32 number.
      const { ulp } = PRECISIONS[precision];
      return Math.max(1, Math.ceil(answer * ulp > 1 ? answer * (1 + ulp) : answer));
    };
    return Object.fromEntries(arrays.map((name) => [name, size(name)]));
  }

  private call(problem: Problem, sizes?: Readonly<Record<string, number>>): { frame: Frame; seconds: number } {
    const frame = new Frame(argumentsOf(problem, sizes), PRECISIONS[problem.precision], this.lapack.integerBytes);
    const parameters = frame.parameters();
    const procedure = this.procedure(routineName(problem.routine, problem.precision), parameters);
    const started = performance.now();
    procedure(...parameters);
    const seconds = (performance.now() - started) / 1000;
    const [info, trespass] = [frame.integer("INFO"), frame.trespass()];
    if (info !== 0 && !(sizes && problem.illegal && info !== UNSET_INFO)) {
      const cause =
        info === UNSET_INFO ? "INFO was not set" : `INFO=${info}${sizes ? "" : " from the workspace query"}`;
      throw new RoutineFault(cause, trespass && `it also ${trespass}`);
    }
    if (trespass) throw new RoutineFault(trespass);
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
