import type { FamilyName } from "../../../matrices/families/families.js";
import type { Reading } from "../../../matrices/formats/reading.js";
import type { Seed } from "../../../matrices/lapack/seed.js";
import type { PrecisionLetter } from "../../../src/core/precision.js";
import type { Shard } from "../../cases/shard.js";
import type { SuiteName } from "../../suites/names.js";
import type { PresetName } from "./presets.js";

/** Of every command that ends in the reports of a run. */
export interface ReportFlags {
  readonly baseline?: string;
  readonly known?: string;
  readonly failOn?: "marginal" | "gross";
  readonly csv?: string;
  /** False with --no-config. */
  readonly config?: string | false;
}

export interface RunFlags extends ReportFlags, Reading {
  /** Specs, or the names of targets in the config file. */
  readonly target?: readonly string[];
  readonly reference?: string;
  readonly thresh: number;
  readonly timeout?: number;
  readonly preset?: PresetName;
  readonly suite: readonly SuiteName[];
  readonly routines: readonly string[];
  readonly precision: readonly PrecisionLetter[];
  readonly types: readonly (number | FamilyName)[];
  readonly sizes: readonly number[];
  readonly matrix?: readonly string[];
  readonly seed: Seed;
  readonly strict: boolean;
  readonly tmglib?: string;
  readonly jobs: number;
  readonly shard?: Shard;
  readonly resume?: boolean;
  readonly out: string;
}
