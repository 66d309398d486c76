import type { Failure } from "../../reports/record/schema.js";

/** How a process ended. Reports group crashes by these words, and `--reference` compares them. */
export function describeEnding(code: number | null, signal: string | null): string {
  return signal ? `killed by ${signal}` : `ended the process with status ${code}`;
}

/** Enough for XERBLA's line or an assertion's. */
export const OUTPUT_KEPT = 500;

/** What it means for a call that its process ended so. `stopped` says why it was killed, if it was. */
export function failureOfEnding(ending: string, output: string, stopped?: string): Failure {
  const printed = output.slice(-OUTPUT_KEPT).replace(/\s+/g, " ").trim();
  // A native call can set itself a limit of processor time, which ends in this signal.
  const why = stopped ?? (ending.endsWith("SIGVTALRM") && "stopped at its limit of processor time");
  const detail = [why, printed && `last output: ${printed}`].filter(Boolean).join("; ") || undefined;
  return why ? { outcome: "timeout", cause: "did not return", detail } : { outcome: "crash", cause: ending, detail };
}
