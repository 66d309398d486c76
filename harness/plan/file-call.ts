/** The comment by which a finding's matrix file names the call that fails on it, so that a run on the file makes it too. */

import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import { withBytes } from "../../matrices/formats/bytes.js";
import { readMatrixFile } from "../../matrices/formats/read.js";
import { textLines } from "../../matrices/formats/text-lines.js";
import { InputError } from "../../src/core/errors.js";
import { isPrecisionLetter, type PrecisionLetter } from "../../src/core/precision.js";
import type { CustomCall } from "../kinds/fortran/custom-call.js";
import { variantOf } from "../kinds/fortran/custom-call.js";
import { ROUTINE_KEYS, ROUTINES, routineName } from "../kinds/index.js";
import type { MatrixFile } from "../kinds/source.js";
import type { Step } from "../kinds/step.js";
import { customStep } from "./steps.js";

export interface FileCall {
  readonly step: Step;
  readonly precision: PrecisionLetter;
  readonly mass?: MatrixFile;
}

/** A finding about a pencil has its B in this file, beside its matrix. */
export const MASS_FILE = "mass.mtx";

export function callComment(call: CustomCall, precision: PrecisionLetter): string {
  return `eigencheck: ${routineName(call.routine, precision)}:${variantOf(call)}:${precision}`;
}

export function callNamed(name: string, variant: string, precision: PrecisionLetter): Step | undefined {
  const routine = ROUTINE_KEYS.find((key) => routineName(key, precision) === name);
  return routine === undefined ? undefined : customStep(routine, variant);
}

/** From the comments at the head of a Matrix Market file. */
export function callsInFile(path: string): FileCall[] {
  // A pipe cannot be read a second time.
  if (path === "-" || !statSync(path, { throwIfNoEntry: false })?.isFile()) return [];
  return withBytes(path, (bytes) => {
    const calls = new Map<string, FileCall>();
    if (!/^[^\n%]{0,4}%/.test(bytes.head.toString("latin1", 0, 5))) return [];
    for (const { text, number } of textLines(bytes)) {
      if (text !== "" && !text.startsWith("%")) break;
      const id = /^%+\s*eigencheck:\s*(.*)$/i.exec(text)?.[1];
      if (id === undefined) continue;
      const [name, variant = "", precision = ""] = id.split(":");
      const step = isPrecisionLetter(precision) && callNamed(name, variant, precision);
      if (!step) throw new InputError(`${path}:${number}: "${id}" is not a call, such as dstemr:call-V-i2_4:d`);
      const file = join(dirname(path), MASS_FILE);
      const mass = ROUTINES[step.routine].takesMass
        ? { file, matrix: readMatrixFile(file, { dense: true }).matrix }
        : undefined;
      calls.set(id, { step, precision, mass });
    }
    return [...calls.values()];
  });
}
