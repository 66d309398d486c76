import { readFileSync } from "node:fs";
import { built } from "../../installation.js";
import { STATUS } from "../status.js";

export function bridgeCommand(): number {
  process.stdout.write(readFileSync(built("bridge.c")));
  return STATUS.passed;
}
