import type { Outcome } from "../record/outcomes.js";

/** Each outcome has a shape of its own, so that colour is never the only signal. */
export const MARKS: Readonly<Record<Outcome, string>> = {
  pass: "",
  marginal: "▲",
  gross: "■",
  error: "✕",
  timeout: "✕",
  crash: "✕",
};
