/** What several commands take from their arguments in the same way. */
import { readMatrixFile } from "../../../matrices/formats/read.js";
import { printable } from "../../../reports/plain-text.js";
import { InputError } from "../../../src/core/errors.js";
import type { Matrix } from "../../../src/core/matrix.js";
import { PRECISIONS, type PrecisionLetter } from "../../../src/core/precision.js";
import { realIfPossible } from "../../checks/algebra.js";
import { parseTarget, type TargetChoice } from "../../targets/spec.js";

export interface JudgingOptions {
  readonly target?: readonly TargetChoice[];
  readonly thresh: number;
  readonly timeout?: number;
}

export function targetsOf({
  target = [parseTarget("builtin")],
}: Pick<JudgingOptions, "target">): readonly TargetChoice[] {
  const twice = target.find(({ label }, i) => target.findIndex((other) => other.label === label) < i);
  if (twice) throw new InputError(`--target: two targets are called "${twice.label}". Label each with NAME=SPEC`);
  return target;
}

export function onlyTarget(options: JudgingOptions): TargetChoice {
  const [target, ...others] = targetsOf(options);
  if (others.length > 0) throw new InputError("--target: this command takes one target");
  return target;
}

export function loadMatrix(file: string): Matrix {
  const { matrix, note } = readMatrixFile(file);
  if (note) console.error(`Note: ${printable(note)}`);
  return realIfPossible(matrix);
}

export function requireFit(file: string, matrix: Matrix, precisions: readonly PrecisionLetter[]): void {
  if (!matrix.im || precisions.some((letter) => PRECISIONS[letter].complex)) return;
  throw new InputError(`${file}: the matrix is complex, and needs precision c or z, as in zheev`);
}
