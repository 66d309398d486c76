/** One routine on the matrix in a file, as it stands. */
import { InputError } from "../../src/core/errors.js";
import { PRECISION_LETTERS, PRECISIONS, type PrecisionLetter } from "../../src/core/precision.js";
import { type AnyMatrix, orderOf } from "../../src/core/sparse.js";
import { largestPart } from "../../src/core/vector.js";
import type { JudgedCase } from "../judge/case.js";
import { isLapacks, routineName, SOLVE_STEPS } from "../kinds/index.js";
import type { Step } from "../kinds/step.js";
import { isPort } from "../targets/spec.js";
import { loadMatrix, requireFit } from "./matrix-files.js";
import { judgeBatches } from "./one-worker.js";
import { type JudgingOptions, onlyTarget } from "./options/targets.js";

export interface SolveFlags extends JudgingOptions {
  readonly routine?: string;
}

interface Solved {
  readonly routine: string;
  readonly target: string;
  /** Ascending. */
  readonly values: readonly number[];
  readonly seconds: number | null;
  readonly line: JudgedCase;
}

function solverNamed(name: string, isComplex: boolean): { step: Step; precision: PrecisionLetter } {
  for (const step of SOLVE_STEPS) {
    const letters = isLapacks(step.routine) ? PRECISION_LETTERS : ([isComplex ? "z" : "d"] as const);
    const precision = letters.find((letter) => routineName(step.routine, letter) === name);
    if (precision) return { step, precision };
  }
  const choices = SOLVE_STEPS.map((candidate) => routineName(candidate.routine, "d")).join(", ");
  throw new InputError(
    `--routine: "${name}" is not a routine that finds eigenvalues. In precision d those are ${choices}`,
  );
}

function requireRepresentable(file: string, matrix: AnyMatrix, precision: PrecisionLetter): void {
  const { round, bytes, tiny } = PRECISIONS[precision];
  const size = largestPart(matrix);
  if (bytes === 8 || size === 0 || (Number.isFinite(round(size)) && size >= tiny)) return;
  throw new InputError(`${file}: its largest entry, ${size}, is beyond single precision. Use a d or z routine`);
}

export async function solve(file: string, flags: SolveFlags): Promise<Solved> {
  const target = onlyTarget(flags.target);
  const matrix = loadMatrix(file, { ...flags, dense: true });
  const routine = flags.routine?.toLowerCase() ?? (isPort(target.spec) ? "eigh" : matrix.im ? "zheev" : "dsyev");
  const { step, precision } = solverNamed(routine, matrix.im !== null);
  requireFit(file, matrix, [precision]);
  requireRepresentable(file, matrix, precision);

  const source = { precision, file, order: orderOf(matrix), matrix, verbatim: true };
  const settings = { ...flags, strict: false, wanted: "values" } as const;
  const [[{ line, answer }]] = (await judgeBatches(target, [{ source, steps: [step] }], settings)).reports;
  if (line.kind === "skip") throw new InputError(`${target.label} cannot run ${routine} on ${file}: ${line.reason}`);

  const values = [...Float64Array.from(answer?.values ?? [], Number).sort()];
  return { routine, target: target.label, values, seconds: answer?.seconds ?? null, line };
}
