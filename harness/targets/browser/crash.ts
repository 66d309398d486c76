/**
 * A process whose page has crashed ends too, with a status that says so. Its successor then starts a browser in the time
 * that a start is given, which the next call's limit would not allow.
 */
import { describeEnding } from "../ending.js";
import type { TargetSpec } from "../spec.js";

export const PAGE_CRASHED = 86;

/** How the process that held the target ended. */
export const describeEndingOf = ({ kind }: TargetSpec, code: number | null, signal: string | null): string =>
  kind === "browser" && code === PAGE_CRASHED ? "the page crashed" : describeEnding(code, signal);
