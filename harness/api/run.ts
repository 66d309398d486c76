/** A request from a program goes through the command line's own parsers, so the two cannot drift apart. */
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { Command, CommanderError } from "commander";
import { REPORT_FILES, RecordError } from "../../reports/record/files.js";
import { writeReports } from "../../reports/write-reports.js";
import { requireKeys } from "../../src/api/options.js";
import { InputError } from "../../src/core/errors.js";
import { type RunFlags, runOptionsOf } from "../cli/commands/run.js";
import { addRun } from "../cli/program.js";
import { type RunOptions, run } from "../runner/run.js";
import type { RunRequest, RunResult } from "./types.js";

export const SELECTION_KEYS = [
  "suite",
  "routines",
  "precision",
  "types",
  "sizes",
  "matrix",
  "seed",
  "thresh",
  "strict",
];

function wordsOf(name: string, value: unknown): string[] {
  if (value === undefined || name === "signal" || value === false) return [];
  if (value === true) return [`--${name}`];
  // A path or a spec may hold a comma, so each gets a flag of its own.
  const items = Array.isArray(value) && (name === "target" || name === "matrix") ? value : [value];
  return items.map((item) => `--${name}=${item}`);
}

export function optionsOf(request: RunRequest): RunOptions {
  requireKeys("options", request, [...SELECTION_KEYS, "target", "reference", "jobs", "timeout", "out", "signal"]);
  const command = addRun(new Command().exitOverride().configureOutput({ outputError: () => {} }));
  try {
    command.parse(
      Object.entries(request).flatMap(([name, value]) => wordsOf(name, value)),
      { from: "user" },
    );
  } catch (error) {
    throw error instanceof CommanderError ? new InputError(error.message.replace(/^error: /, "")) : error;
  }
  const isGiven = (name: string): boolean => command.getOptionValueSource(name) === "cli";
  return { ...runOptionsOf(undefined, command.opts<RunFlags>(), isGiven), quiet: true };
}

export async function runRequest(request: RunRequest): Promise<RunResult> {
  const options = optionsOf(request);
  const { signal = new AbortController().signal } = request;
  signal.throwIfAborted();
  try {
    if (!(await run(options, signal))) signal.throwIfAborted();
    const { verdict, text } = await writeReports(options.out);
    if (verdict === "empty") throw new InputError("no check ran: every selected case was skipped");
    const { format: _, ...summary } = JSON.parse(readFileSync(resolve(options.out, REPORT_FILES.summary), "utf8"));
    return { ...summary, passed: verdict === "passed", report: resolve(options.out, REPORT_FILES.html), text };
  } catch (error) {
    throw error instanceof RecordError ? new InputError(error.message) : error;
  }
}
