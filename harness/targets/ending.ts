import type { Failure } from "../../reports/record/schema.js";
import { KILLED, wasKilled } from "./shortage.js";

/** Windows ends a process with the code of its exception. Each has the name of the signal that it would be elsewhere. */
const EXCEPTIONS: Readonly<Record<string, string>> = {
  // An access violation, and a stack overflow.
  C0000005: "SIGSEGV",
  C00000FD: "SIGSEGV",
  C000001D: "SIGILL",
  C0000094: "SIGFPE",
  // A damaged heap, and abort() or a damaged stack.
  C0000374: "SIGABRT",
  C0000409: "SIGABRT",
};

/** How a process ended. Reports group crashes by these words, and `--reference` compares them. */
export function describeEnding(code: number | null, signal: string | null): string {
  const status = ((code ?? 0) >>> 0).toString(16).toUpperCase();
  const killer = signal ?? EXCEPTIONS[status] ?? (/^C0\w{6}$/.test(status) && `exception 0x${status}`);
  return killer ? `killed by ${killer}` : `ended the process with status ${code}`;
}

/** Enough for XERBLA's line or an assertion's. */
export const OUTPUT_KEPT = 500;

/** What it means for a call that its process ended so. `stopped` says why it was killed, if it was. */
export function failureOfEnding(ending: string, output: string, stopped?: string): Failure {
  const printed = output.slice(-OUTPUT_KEPT).replace(/\s+/g, " ").trim();
  // A native call can set itself a limit of processor time, which ends in this signal.
  const why = stopped ?? (ending.endsWith("SIGVTALRM") && "stopped at its limit of processor time");
  const hint = wasKilled({ cause: ending }) && KILLED;
  const detail = [why || hint, printed && `last output: ${printed}`].filter(Boolean).join("; ") || undefined;
  return why ? { outcome: "timeout", cause: "did not return", detail } : { outcome: "crash", cause: ending, detail };
}
