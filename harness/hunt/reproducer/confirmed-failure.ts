import type { TargetIdentity } from "../../../reports/record/schema.js";
import type { JudgedCase } from "../../judge/case.js";
import type { Due } from "../../kinds/recheck.js";
import type { TargetSpec } from "../../targets/spec.js";
import type { Exchange, Symptom } from "../trial.js";

/** All that is known of a confirmed failure. */
export interface ConfirmedFailure extends Exchange, Partial<Due> {
  readonly entry: JudgedCase;
  readonly symptom: Symptom;
  readonly radius: number;
  readonly thresh: number;
  /** A call that takes longer hangs. */
  readonly seconds: number;
  readonly identity: TargetIdentity;
  readonly spec: TargetSpec;
}

export interface Reproducer {
  readonly files: Readonly<Record<string, string>>;
  /** The sentence before its commands. */
  readonly lead: string;
  /** Why it cannot be run here. */
  readonly obstacle?: string;
  /** The words of the command that builds it, if it needs one, and of the one that runs it. */
  readonly build?: readonly string[];
  readonly run: readonly string[];
  readonly environment?: Readonly<Record<string, string>>;
}
