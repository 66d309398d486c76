#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { CommanderError } from "commander";
import { RecordError } from "../../reports/record/layout.js";
import { fromWindowsWord, printable } from "../../reports/text/plain-text.js";
import { InputError } from "../../src/core/errors.js";
import { addressFlags } from "../workers/address-limit.js";
import { STATUS } from "./status.js";
import { watchStreams } from "./streams.js";

function explain(error: unknown): void {
  if (error instanceof CommanderError && error.code.startsWith("commander.help")) return;
  if (error instanceof CommanderError || error instanceof InputError || error instanceof RecordError) {
    console.error(`eigencheck: ${printable(error.message.replace(/^error: /, "").replaceAll("\n", " "))}`);
  } else console.error("eigencheck: internal error:", error);
}

watchStreams();
for (const flag of addressFlags()) setFlagsFromString(flag);

try {
  // Loading the kernels can fail for want of memory, which is then told as any other error.
  const { createProgram } = await import("./program.js");
  await createProgram((status) => {
    process.exitCode = status;
  }).parseAsync(process.platform === "win32" ? process.argv.map(fromWindowsWord) : process.argv);
} catch (error) {
  const asked = error instanceof CommanderError && error.exitCode === 0;
  if (!asked) explain(error);
  process.exitCode = asked ? STATUS.passed : STATUS.unusable;
}
