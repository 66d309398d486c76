/** The types of `run` and of the vitest helper. Each option is the flag of that name, and a list is an array. */
import type { PrecisionLetter } from "../../src/core/precision.js";

export interface CaseSelection {
  readonly preset?: "quick" | "default" | "nightly";
  readonly suite?: readonly string[];
  readonly routines?: readonly string[];
  readonly precision?: readonly PrecisionLetter[];
  readonly types?: readonly (number | string)[];
  readonly sizes?: readonly number[];
  readonly matrix?: readonly string[];
  /** The file of B, for the generalized problem. */
  readonly mass?: string;
  readonly seed?: readonly [number, number, number, number];
  readonly thresh?: number;
  readonly strict?: boolean;
}

export interface RunRequest extends CaseSelection {
  readonly target?: string | readonly string[];
  readonly reference?: string;
  readonly jobs?: number;
  readonly timeout?: number;
  readonly out?: string;
  /** As in "2/3". */
  readonly shard?: string;
  readonly resume?: boolean;
  readonly baseline?: string;
  readonly known?: string;
  readonly failOn?: "marginal" | "gross";
  /** Faults of the catalogue of upstream LAPACK do not fail the run. */
  readonly accept?: "upstream";
  readonly csv?: string;
  /** The file for the conversation with an `exec:` target. */
  readonly trace?: string;
  /** The result's `text` has every detail. */
  readonly verbose?: boolean;
  /** No config file is read unless it is named here. */
  readonly config?: string;
  /** Stops the run, which is then not `complete`. */
  readonly signal?: AbortSignal;
}

/** What summary.json holds, and three things more. */
export interface RunResult {
  readonly passed: boolean;
  /** The path of report.html. */
  readonly report: string;
  /** The summary that the command prints. */
  readonly text: string;
  readonly verdict: "passed" | "failed" | "incomplete";
  readonly complete: boolean;
  /** The routines that kept crashing or hanging, each with the number of its cases that were not run. */
  readonly givenUp?: readonly {
    readonly target: string;
    readonly routine: string;
    readonly outcome: "crash" | "timeout";
    readonly cases: number;
  }[];
  readonly checks: number;
  readonly failed: number;
  readonly skipped: number;
  readonly advisory: number;
  /** Those of the failed checks that fail the run. */
  readonly blocking: number;
  readonly baseline?: Readonly<
    Record<
      | "new"
      | "worse"
      | "drift"
      | "unchanged"
      | "better"
      | "fixed"
      | "newlyTested"
      | "noLongerRun"
      | "vanished"
      | "mismatched",
      number
    >
  >;
  readonly known?: { readonly accepted: number; readonly stale: number };
  /** New before upstream, and then the most harmful first. */
  readonly faults: readonly {
    readonly target: string;
    readonly title: string;
    readonly harm: "wrong-answer" | "memory" | "hang" | "gives-up" | "contract" | "accuracy";
    readonly origin: "new" | "upstream";
    /** Its name in the catalogue. */
    readonly upstream?: string;
    readonly routines: readonly string[];
    readonly cases: number;
    /** Those of its cases that fail the run. */
    readonly blocking: number;
    readonly conditions: string;
    /** The id of its smallest case, and what came back there. */
    readonly replay: string;
    readonly example: string;
  }[];
  readonly routines: readonly {
    readonly target: string;
    readonly routine: string;
    readonly checks: number;
    readonly failed: number;
    readonly worstRatio: number;
  }[];
}
