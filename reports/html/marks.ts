import type { Example } from "../counting/score.js";
import type { Outcome } from "../record/layout.js";
import { errorOf, formatResult } from "../record/results.js";

/** Each outcome has a shape of its own, so that colour is never the only signal. */
export const MARKS: Readonly<Record<Outcome, string>> = {
  pass: "",
  marginal: "▲",
  gross: "■",
  error: "✕",
  timeout: "✕",
  crash: "✕",
};

/** The box beside a cause. */
export function badgeOf({ entry, result }: Example): object {
  return {
    outcome: result.outcome,
    mark: MARKS[result.outcome],
    ratio: errorOf({ entry, result }) ? null : formatResult(result),
  };
}
