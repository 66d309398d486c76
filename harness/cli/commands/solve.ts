import type { Reading } from "../../../matrices/formats/reading.js";
import { isFailure } from "../../../reports/record/results.js";
import { caseLines } from "../../../reports/terminal.js";
import { asText } from "../../../reports/text/plain-text.js";
import { InputError } from "../../../src/core/errors.js";
import { PRECISIONS, type PrecisionLetter } from "../../../src/core/precision.js";
import { type AnyMatrix, orderOf } from "../../../src/core/sparse.js";
import { largestPart } from "../../../src/core/vector.js";
import { findRoutine, routineName } from "../../catalogue/routines.js";
import { runApart } from "../../runner/apart.js";
import { SOLVE_STEPS } from "../../suites/solve.js";
import type { Step } from "../../suites/step.js";
import { isPort } from "../../targets/spec.js";
import { STATUS } from "../status.js";
import { type JudgingOptions, onlyTarget } from "./inputs.js";
import { loadMatrix, requireFit } from "./matrix-files.js";

interface SolveFlags extends JudgingOptions, Reading {
  readonly routine?: string;
  readonly json?: boolean;
}

function solverNamed(name: string, isComplex: boolean): { step: Step; precision: PrecisionLetter } {
  const routine = name === "eigh" ? ({ family: name, precision: isComplex ? "z" : "d" } as const) : findRoutine(name);
  const step = SOLVE_STEPS.find((candidate) => candidate.routine === routine?.family);
  if (routine && step) return { step, precision: routine.precision };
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

export async function solveCommand(file: string, flags: SolveFlags): Promise<number> {
  const target = onlyTarget(flags);
  const matrix = loadMatrix(file, { ...flags, dense: true });
  const routine = flags.routine?.toLowerCase() ?? (isPort(target.spec) ? "eigh" : matrix.im ? "zheev" : "dsyev");
  const { step, precision } = solverNamed(routine, matrix.im !== null);
  requireFit(file, matrix, [precision]);
  requireRepresentable(file, matrix, precision);

  const source = { precision, file, order: orderOf(matrix), matrix, verbatim: true };
  const { findings } = await runApart(target, [{ source, steps: [step] }], {
    ...flags,
    strict: false,
    sendValues: true,
  });
  const [[{ verdict, answer }]] = findings;
  if (verdict.kind === "skip")
    throw new InputError(`${target.label} cannot run ${routine} on ${file}: ${verdict.reason}`);

  const values = [...Float64Array.from(answer?.values ?? [], Number).sort()];
  const seconds = answer?.seconds ?? null;
  if (flags.json) {
    const checks = verdict.results.map(({ check, ratio, outcome }) => ({ name: check, ratio, outcome }));
    console.log(JSON.stringify({ routine, target: target.label, values, seconds, checks, failure: verdict.failure }));
  } else {
    const time = seconds === null ? "" : ` in ${seconds.toPrecision(3)} s`;
    const heading = `${routine} of ${target.label}: ${values.length} eigenvalues${time}`;
    process.stdout.write(asText([...values.map(String), "", heading, ...caseLines(verdict, [])]));
  }
  return verdict.results.some(isFailure) ? STATUS.failed : STATUS.passed;
}
