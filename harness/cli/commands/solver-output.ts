/** The files that the DMRG commands write. */
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { onFile } from "../../../matrices/formats/bytes.js";
import type { Section } from "../../../reports/html/solution-page.js";
import { printable } from "../../../reports/text/plain-text.js";

export interface SolverFlags {
  readonly json?: boolean;
  readonly report?: string;
}

export function writeText(path: string, text: string): void {
  onFile(path, () => writeFileSync(path, text));
}

export async function writeSolutionPage(
  { report }: SolverFlags,
  title: string,
  converged: boolean,
  sections: readonly Section[],
): Promise<void> {
  if (report === undefined) return;
  const { renderSolution } = await import("../../../reports/html/solution-page.js");
  writeText(report, renderSolution(title, converged, sections));
  console.error(`Report: ${printable(resolve(report))}`);
}
