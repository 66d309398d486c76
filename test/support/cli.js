// Runs the built command line as a user would.
import { spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MAIN = join(ROOT, "dist/programs/eigencheck.js");

const root = mkdtempSync(join(tmpdir(), "eigencheck-"));
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** A new empty folder. */
export const scratch = () => mkdtempSync(join(root, "t"));

export function launch(command, words, options = {}) {
  const child = spawn(command, words, { cwd: root, stdio: ["ignore", "pipe", "pipe"], ...options });
  const output = { stdout: "", stderr: "" };
  for (const name of Object.keys(output)) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  return { child, ended: new Promise((resolve) => child.on("close", (status) => resolve({ status, ...output }))) };
}

export const start = (words, options) => launch(process.execPath, [MAIN, ...words], options);
export const eigencheck = (words, options) => start(words, options).ended;

/** The time of a call is all that differs between two runs of a case. */
export const withoutTime = ({ seconds, ...entry }) => entry;

export function recordIn(folder) {
  const lines = readFileSync(join(folder, "record.jsonl"), "utf8").split("\n").slice(0, -1).map(JSON.parse);
  return { header: lines[0], cases: lines.filter(({ kind }) => kind === "case").map(withoutTime), lines };
}

export const summaryIn = (folder) => JSON.parse(readFileSync(join(folder, "summary.json"), "utf8"));

/** `eigencheck run` with the blank-separated `flags` and then the words of `more`, and what it wrote. */
export async function run(flags, more = [], options = {}) {
  const out = scratch();
  const ended = await eigencheck(["run", ...flags.split(" "), ...more, "--out", out], options);
  if (ended.status === 2) throw new Error(ended.stderr);
  return { ...ended, out, ...recordIn(out), summary: summaryIn(out) };
}

export const failing = (cases) =>
  cases.filter(({ results }) => results.some((r) => r.outcome !== "pass" && !r.advisory));

/** The lines of a record without their times, by target and id. */
export const timeless = (lines) =>
  Object.fromEntries(lines.filter(({ id }) => id).map((line) => [`${line.target} ${line.id}`, withoutTime(line)]));
