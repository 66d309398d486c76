/** The reproducer for an `exec:` target: the request, and a script that gives it to the program and judges the reply. */

import { OF_INTEGERS, requestOf } from "../../targets/exec/wire.js";
import { callOf } from "../../targets/port/bindings/index.js";
import { camelCase } from "../../targets/port/offer.js";
import { nodeCallOf } from "../../targets/spawn.js";
import { urlFrom } from "./adapter.js";
import type { ConfirmedFailure, Reproducer } from "./confirmed-failure.js";
import { conventionsOf, failsIf, judging, source } from "./javascript.js";

const READING = `// After the greeting, each line is a key and its numbers: integers, or the hexadecimal bits of binary64 numbers.
const [, reply, rest] = stdout.split(/^\\s*end\\s*$/m);
const result = {};
for (const [key, ...words] of (reply ?? "").trim().split("\\n").map((line) => line.trim().split(/\\s+/)).sort()) {
  const bits = words.join("").match(/.{16}/g) ?? [];
  const isInteger = "${OF_INTEGERS}".split(" ").includes(key);
  const numbers = isInteger ? words.map(Number) : bits.map((each) => Buffer.concat([Buffer.from(each, "hex")], 8).readDoubleBE());
  if (key === "error") result.error = words.join(" ") || "an error";
  else if (key.endsWith(".im")) result[key.slice(0, -3)] = { re: result[key.slice(0, -3)], im: numbers };
  else result[key] = key === "info" ? numbers[0] : numbers;
}`;

export function programReproducer(failure: ConfirmedFailure, program: readonly string[], folder: string): Reproducer {
  const { problem, identity, seconds } = failure;
  const [input, options, context] = callOf(problem, { layout: "flat" });
  const offers = identity.details.offers?.split(" ");
  const routine =
    [context.routine, camelCase(problem.routine)].find((name) => offers?.includes(name)) ?? problem.routine;
  const { command, args, options: spawning } = nodeCallOf(program);
  const lines = [
    `// Gives request.txt to the program, and ends with a status other than 0 if the fault shows.`,
    'import { spawnSync } from "node:child_process";',
    'import { readFileSync } from "node:fs";',
    "",
    `const { stdout, error } = spawnSync(${JSON.stringify(command)}, ${JSON.stringify(args)}, {`,
    `  cwd: new URL(${JSON.stringify(`${urlFrom(folder, ".")}/`)}, import.meta.url),`,
    '  input: readFileSync(new URL("request.txt", import.meta.url)),',
    `  stdio: ["pipe", "pipe", "inherit"], encoding: "utf8", maxBuffer: 2 ** 30, timeout: ${Math.ceil(1000 * seconds)},`,
    ...(spawning.windowsVerbatimArguments ? ["  windowsVerbatimArguments: true,"] : []),
    "});",
    'if (error?.code === "ENOENT") throw error;',
    "",
    READING,
    "console.log(result);",
    failsIf("rest === undefined", "the program gave no reply"),
    failsIf("result.error || result.info", "the program reports an error"),
    ...(problem.kind === "sparse" ? [failsIf("result.converged?.[0] === 0", "it did not converge")] : []),
    ...("values" in problem ? [`const options = ${source(options)};`] : []),
    "",
    ...judging(failure, conventionsOf(failure)),
  ];
  return {
    files: {
      "request.txt": requestOf([input, options, { ...context, routine }]),
      "reproduce.mjs": `${lines.join("\n")}\n`,
    },
    lead: "In this folder, with nothing but the program and Node. The script's `cwd` says where the program is started:",
    run: ["node", "reproduce.mjs"],
  };
}
