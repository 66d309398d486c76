/** The files that the DMRG commands write. */
import { closeSync, openSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { onFile } from "../../../matrices/formats/bytes.js";
import type { Section } from "../../../reports/html/solution-page.js";
import { asText, printable } from "../../../reports/text/plain-text.js";

export interface SolverFlags {
  readonly json?: boolean;
  readonly report?: string;
}

const LINES_IN_PIECE = 10_000;

/** The text of the lines, a piece at a time. Millions at once would fill the engine's heap. */
export function* inPieces(lines: Iterable<string>): Generator<string> {
  const held: string[] = [];
  for (const line of lines) if (held.push(line) === LINES_IN_PIECE) yield asText(held.splice(0));
  if (held.length > 0) yield asText(held);
}

export function writePieces(path: string, pieces: Iterable<string>): void {
  onFile(path, () => {
    const descriptor = openSync(path, "w");
    try {
      for (const piece of pieces) writeFileSync(descriptor, piece);
    } finally {
      closeSync(descriptor);
    }
  });
}

export async function writeSolutionPage(
  { report }: SolverFlags,
  title: string,
  converged: boolean,
  sections: () => readonly Section[],
): Promise<void> {
  if (report === undefined) return;
  const { renderSolution } = await import("../../../reports/html/solution-page.js");
  writePieces(report, [renderSolution(title, converged, sections())]);
  console.error(`Report: ${printable(resolve(report))}`);
}
