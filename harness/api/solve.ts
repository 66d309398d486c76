/** One routine on the matrix in a file, as it stands. */

import { hasFailed } from "../../reports/record/results.js";
import { InputError } from "../../src/core/errors.js";
import type { Triangle } from "../../src/core/matrix.js";
import { PRECISION_LETTERS, PRECISIONS, type PrecisionLetter } from "../../src/core/precision.js";
import { type AnyMatrix, orderOf } from "../../src/core/sparse.js";
import { largestPart } from "../../src/core/vector.js";
import type { JudgedCase } from "../judge/case.js";
import { isLapacks, ROUTINES, routineName, SOLVE_STEPS } from "../kinds/index.js";
import type { Step } from "../kinds/step.js";
import { isPort } from "../targets/spec.js";
import { loadMass, loadMatrix, requireFit } from "./matrix-files.js";
import { judgeBatches } from "./one-worker.js";
import { type JudgingOptions, onlyTarget } from "./options/targets.js";

export interface SolveFlags extends JudgingOptions {
  readonly routine?: string;
  readonly mass?: string;
}

interface Solved {
  readonly routine: string;
  readonly target: string;
  /** Ascending. They and the time are of the first call that passed, or else of the first that gave any. */
  readonly values: readonly number[];
  readonly seconds: number | null;
  /** A routine that reads one triangle is called with each. */
  readonly calls: readonly { readonly triangle?: Triangle; readonly line: JudgedCase }[];
}

const TRIANGLE_OF: Readonly<Record<string, Triangle>> = { "solve-L": "lower", "solve-U": "upper" };

function solverNamed(
  name: string,
  isComplex: boolean,
  hasMass: boolean,
): { steps: Step[]; precision: PrecisionLetter } {
  const suits = ({ routine }: Step): boolean => Boolean(ROUTINES[routine].takesMass) === hasMass;
  const choices = [...new Set(SOLVE_STEPS.filter(suits).map(({ routine }) => routineName(routine, "d")))].join(", ");
  for (const step of SOLVE_STEPS) {
    const letters = isLapacks(step.routine) ? PRECISION_LETTERS : ([isComplex ? "z" : "d"] as const);
    const precision = letters.find((letter) => routineName(step.routine, letter) === name);
    if (!precision) continue;
    if (suits(step)) return { steps: SOLVE_STEPS.filter(({ routine }) => routine === step.routine), precision };
    throw new InputError(
      hasMass
        ? `--routine: ${name} takes no B. In precision d these do: ${choices}`
        : `--routine: ${name} solves Ax = λBx, and needs --mass for its B`,
    );
  }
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
  const mass = flags.mass === undefined ? undefined : loadMass(flags.mass, flags, [{ file, matrix }]);
  const isComplex = Boolean(matrix.im || mass?.matrix.im);
  const [ofPort, ofLapack] = mass ? ["eigh-generalized", "sygv"] : ["eigh", "syev"];
  const routine =
    flags.routine?.toLowerCase() ?? (isPort(target.spec) ? ofPort : routineName(ofLapack, isComplex ? "z" : "d"));
  const { steps, precision } = solverNamed(routine, isComplex, mass !== undefined);
  for (const each of [{ file, matrix }, ...(mass ? [mass] : [])]) {
    requireFit(each.file, each.matrix, [precision]);
    requireRepresentable(each.file, each.matrix, precision);
  }

  const source = { precision, file, order: orderOf(matrix), matrix, mass, verbatim: true };
  const settings = { ...flags, strict: false, wanted: "values" } as const;
  const [reports] = (await judgeBatches(target, [{ source, steps }], settings)).reports;
  const calls = reports.flatMap(({ line, answer }, k) => {
    if (line.kind !== "skip") return [{ triangle: TRIANGLE_OF[steps[k].variant], line, answer }];
    throw new InputError(`${target.label} cannot run ${routine} on ${file}: ${line.reason}`);
  });
  const { answer } = calls.find(({ line }) => !hasFailed(line)) ?? calls.find((call) => call.answer) ?? {};
  const values = [...Float64Array.from(answer?.values ?? [], Number).sort()];
  return { routine, target: target.label, values, seconds: answer?.seconds ?? null, calls };
}
