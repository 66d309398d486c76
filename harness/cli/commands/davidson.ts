import { writeFileSync } from "node:fs";
import { onFile } from "../../../matrices/formats/bytes.js";
import { writeMatrixMarket } from "../../../matrices/formats/matrix-market-writer.js";
import { type InitData, readInitData } from "../../../matrices/formats/na18/init-data.js";
import type { Reading } from "../../../matrices/formats/reading.js";
import { readVectors } from "../../../matrices/formats/vectors.js";
import { asText } from "../../../reports/text/plain-text.js";
import { DEFAULT_TOLERANCE, solveSparse } from "../../../src/api/davidson.js";
import { InputError } from "../../../src/core/errors.js";
import { fromColumns } from "../../../src/core/matrix.js";
import { toSparse } from "../../../src/core/sparse.js";
import { loadMatrix, note } from "../../api/matrix-files.js";
import { requireNoOverwrite } from "../../api/paths.js";
import { STATUS } from "../status.js";
import { progressLines, resultLines } from "./davidson-text.js";

interface DavidsonFlags extends Reading, Partial<Omit<InitData, "matrix">> {
  readonly anorm?: number;
  readonly confirm: boolean;
  readonly vectors?: string;
  readonly json?: boolean;
}

/** Writers by path, so that results and messages can share a file. A file is emptied only when it is first written to. */
function writers(): (path: string | undefined, screen: NodeJS.WriteStream, lines: readonly string[]) => void {
  const begun = new Set<string>();
  return (path, screen, lines) => {
    if (lines.length === 0) return;
    if (path === undefined) screen.write(asText(lines));
    else {
      onFile(path, () => writeFileSync(path, asText(lines), { flag: begun.has(path) ? "a" : "w" }));
      begun.add(path);
    }
  };
}

export function davidsonCommand(file: string, flags: DavidsonFlags): number {
  const settings = { matrix: file, ...readInitData(file, note), ...flags };
  const { eigenpairs, basis, block, maxRestarts, tolerance, anorm, corrector, confirm, outFile, errorFile } = settings;
  requireNoOverwrite([outFile, errorFile, flags.vectors], [file, settings.matrix, settings.start]);
  const matrix = toSparse(loadMatrix(settings.matrix, settings));
  if (matrix.order === 0) throw new InputError(`${settings.matrix}: a matrix of order 0 has no eigenpairs`);
  const start = settings.start === undefined ? undefined : readVectors(settings.start, matrix.order, settings);

  const write = writers();
  const result = solveSparse(matrix, {
    ...{ eigenpairs, basis, block, maxRestarts, tolerance, anorm, corrector, confirm, start },
    onStep: (step) => write(errorFile, process.stderr, progressLines(step, settings)),
  });
  if (tolerance === undefined && result.tolerance !== DEFAULT_TOLERANCE) {
    note(`the default tolerance does not suit a matrix of this size, so ${result.tolerance.toExponential(1)} is used`);
  }
  const { values, residuals, matvecs, restarts, converged, reason, unconverged } = result;
  const lines = resultLines(result, matrix.order, settings);
  if (outFile || !flags.json) write(outFile, process.stdout, lines);
  if (flags.json) {
    const others = unconverged.map(({ value, residual }) => ({ value, residual }));
    const lists = { values: [...values], residuals: [...residuals], unconverged: others };
    console.log(JSON.stringify({ ...lists, matvecs, restarts, converged, reason, tolerance: result.tolerance }));
  }
  if (outFile || (flags.json && !converged)) write(undefined, process.stderr, lines.slice(-1));
  if (flags.vectors) {
    writeMatrixMarket(
      flags.vectors,
      fromColumns(matrix.order, result.vectors),
      [`eigenvectors of ${values.join(", ")}`],
      true,
    );
  }
  return converged ? STATUS.passed : STATUS.failed;
}
