/** The case that an id on the command line names. */
import type { Reading, ReadOptions } from "../../../matrices/formats/reading.js";
import { InputError } from "../../../src/core/errors.js";
import { orderOf } from "../../../src/core/sparse.js";
import type { ParsedId } from "../../cases/case-id.js";
import { callNamed } from "../../cases/file-call.js";
import type { Batch } from "../../cases/plan.js";
import type { Source } from "../../cases/source.js";
import { ROUTINES, routineName } from "../../catalogue/routines.js";
import { SUITES } from "../../suites/index.js";
import { SUITE_NAMES } from "../../suites/names.js";
import { appliesTo } from "../../suites/step.js";
import { loadMatrix, requireFit } from "./matrix-files.js";

function sourceOf({ matrix: named }: ParsedId, options: ReadOptions): Source {
  if (!("file" in named)) return named;
  const matrix = loadMatrix(named.file, options);
  requireFit(named.file, matrix, [named.precision]);
  return { ...named, order: orderOf(matrix), matrix };
}

export function batchOfId(id: string, parsed: ParsedId, reading: Reading): Batch {
  const {
    routine,
    variant,
    matrix: { precision },
  } = parsed;
  const steps = [...new Set(SUITE_NAMES.flatMap((suite) => SUITES[suite].steps))].filter(
    (step) => routineName(step.routine, precision) === routine,
  );
  if (steps.length === 0)
    throw new InputError(`${id}: no suite calls ${routine} on a matrix of precision ${precision}`);
  const call = callNamed(routine, variant, precision);
  const step = call ?? steps.find((candidate) => candidate.variant === variant);
  if (!step)
    throw new InputError(`${id}: the variants of ${routine} are ${steps.map((other) => other.variant).join(", ")}`);
  const named = sourceOf(parsed, { ...reading, dense: ROUTINES[step.routine].storage !== "sparse" });
  const source = call && "file" in named ? { ...named, verbatim: true } : named;
  if (!appliesTo(step, source))
    throw new InputError(`${id}: no check would run: this case does not apply to that matrix`);
  return { source, steps: [step] };
}
