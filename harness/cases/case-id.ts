/**
 * A case's id holds all that is needed to run it again:
 *
 *     dstemr:V-all:d9:n40:133.1081.1603.1001    routine, variant, precision and type, order, the matrix's own seed
 *     dsbev:V-L:d9:n40:133.1081.1603.1001:k2:nb3    with a bandwidth and a block size; K2 for the band tester's matrix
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
import type { Source, Tuning } from "./source.js";

export function caseId({ routine, variant }: Step, source: Source): string {
  const tuning = `${source.bandwidth === undefined ? "" : `:${source.madeAsBand ? "K" : "k"}${source.bandwidth}`}${source.blockSize ? `:nb${source.blockSize}` : ""}`;
  const matrix =
    "type" in source
      ? `${source.type}:n${source.order}:${source.seed.join(".")}${tuning}`
      : `${tuning}:file=${source.file}`;
  return `${routineName(routine, source.precision)}:${variant}:${source.precision}${matrix}`;
}

export interface ParsedId {
  readonly routine: string;
  readonly variant: string;
  readonly matrix: (Recipe | { readonly precision: PrecisionLetter; readonly file: string }) & Tuning;
}

const ID =
  /^(\w+):([\w-]+):([sdcz])(?:(\d+):n(\d+):([\d.,]+))?(?::([kK])(\d{1,4}))?(?::nb([1-9]\d{0,8}))?(?::file=(.+))?$/s;

/** Null if the text does not have the shape of an id. */
export function parseCaseId(id: string): ParsedId | null {
  const [, routine, variant, letter, type, order, seed, mark, k, nb, file] = ID.exec(id) ?? [];
  if (Boolean(file) === Boolean(type)) return null;
  const common = {
    precision: letter as PrecisionLetter,
    bandwidth: k ? Number(k) : undefined,
    madeAsBand: mark === "K",
    blockSize: nb ? Number(nb) : undefined,
  };
  if (file) return { routine, variant, matrix: { ...common, file } };
  if (!TYPE_NUMBERS.includes(Number(type))) throw new InputError(`${id}: the matrix types are 1 to 21`);
  if (Number(order) > MAX_ORDER) throw new InputError(`${id}: the largest order is ${MAX_ORDER}`);
  return { routine, variant, matrix: { ...common, type: Number(type), order: Number(order), seed: parseSeed(seed) } };
}
