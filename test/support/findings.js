import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { eigencheck, scratch, start } from "./cli.js";

const findingsIn = (out) => JSON.parse(readFileSync(join(out, "hunt.json"), "utf8")).findings;

export async function search(words, options) {
  const out = scratch();
  const ended = await eigencheck([...words, "--out", out], options);
  return { ...ended, out, findings: ended.status === 2 ? [] : findingsIn(out) };
}

/** Hunts until what it has announced satisfies `isEnough`, and then presses Ctrl-C. No test depends on the machine's speed. */
export async function huntUntil(isEnough, words, options) {
  const out = scratch();
  const { child, ended } = start(["hunt", ...words, "--seconds", "100", "--out", out], options);
  let announced = "";
  child.stderr.on("data", (text) => {
    announced += text;
    if (isEnough(announced)) child.kill("SIGINT");
  });
  return { ...(await ended), out, findings: findingsIn(out) };
}

/** Runs the first commands of a finding's report in its folder, as a maintainer would. */
export function reproduce(folder, environment = {}, cwd = folder) {
  const [, commands] = /```sh\n(.*?)```/s.exec(readFileSync(join(folder, "report.md"), "utf8"));
  const strict = commands.replace(/^cc /, "cc -Wall -Werror -Wno-unused-variable ");
  const { status, stdout, stderr } = spawnSync("bash", ["-ec", strict], {
    cwd,
    env: { ...process.env, ...environment },
    encoding: "utf8",
  });
  return { status, output: stdout + stderr };
}
