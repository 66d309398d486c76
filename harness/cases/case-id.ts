/**
 * A case's id holds all that is needed to run it again:
 *
 *     dstemr:V-all:d9:n40:133.1081.1603.1001    routine, variant, precision and type, order, the matrix's own seed
 *     dstemr:V-all:d:file=stiffness.mtx
 */
import type { Recipe } from "../../matrices/lapack/generate.js";
import { parseSeed } from "../../matrices/lapack/seed.js";
import { TYPE_NUMBERS } from "../../matrices/lapack/types.js";
import { InputError } from "../../src/core/errors.js";
import { MAX_ORDER } from "../../src/core/matrix.js";
import type { PrecisionLetter } from "../../src/core/precision.js";
import { routineName } from "../catalogue/routines.js";
import type { Step } from "../suites/step.js";
import type { Source } from "./source.js";

export function caseId({ routine, variant }: Step, source: Source): string {
  const matrix = "type" in source ? `${source.type}:n${source.order}:${source.seed.join(".")}` : `:file=${source.file}`;
  return `${routineName(routine, source.precision)}:${variant}:${source.precision}${matrix}`;
}

export interface ParsedId {
  readonly routine: string;
  readonly variant: string;
  readonly matrix: Recipe | { readonly precision: PrecisionLetter; readonly file: string };
}

export function parseCaseId(id: string): ParsedId {
  const match = /^(\w+):([\w-]+):([sdcz])(?:(\d+):n(\d+):([\d.,]+)|:file=(.+))$/s.exec(id);
  if (!match) throw new InputError(`"${id}" is not a case id. One looks like dstemr:V-all:d9:n40:133.1081.1603.1001`);
  const [, routine, variant, letter, type, order, seed, file] = match;
  const precision = letter as PrecisionLetter;
  if (file) return { routine, variant, matrix: { precision, file } };
  if (!TYPE_NUMBERS.includes(Number(type))) throw new InputError(`${id}: the matrix types are 1 to 21`);
  if (Number(order) > MAX_ORDER) throw new InputError(`${id}: the largest order is ${MAX_ORDER}`);
  return { routine, variant, matrix: { precision, type: Number(type), order: Number(order), seed: parseSeed(seed) } };
}
