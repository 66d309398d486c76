// The exchanges in docs/protocol.md: eigencheck sends each of their calls, and each reply passes its checks.
import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { offerIn } from "../../../harness/targets/exec/greeting.ts";
import { REPLY_KEYS, requestOf, resultOf } from "../../../harness/targets/exec/wire.ts";
import { answerOf, callOf } from "../../../harness/targets/port/bindings/index.ts";
import { MATRIX_FAMILIES } from "../../../matrices/families/families.ts";
import { matrixOfUpdate } from "../../../src/core/rank-one.ts";
import { builtinTarget, judgeAll, resultsOf } from "../../support/judge.js";

const manual = (page) => readFileSync(new URL(`../../../docs/${page}.md`, import.meta.url), "utf8");
const spansIn = (text) => Array.from(text.matchAll(/`([^`]+)`/g), ([, span]) => span);
const messageOf = (lines) => new Map(lines.map((line) => [line.split(" ")[0], line.replace(/^\S+ ?/, "")]));

const hex = (word) =>
  Buffer.from(Float64Array.of(Number(word)).buffer)
    .swap64()
    .toString("hex");
const decimal = (word) => Number(Buffer.from(word, "hex").readDoubleBE().toPrecision(6));
const expanded = (line) => line.replace(/\[(.*)\]/, (_, words) => words.split(" ").map(hex).join(" "));
/** A call as the tables have it. */
const shortened = (request) =>
  request
    .replace(/[\da-f]{16}.*/g, (words) => `[${words.split(" ").map(decimal).join(" ")}]`)
    .split("\n")
    .filter((line) => !["precision d", "order 2", "end", ""].includes(line))
    .join(", ");

const page = manual("protocol");
const [greeting, wholeCall, wholeReply] = Array.from(page.matchAll(/^```\n([a-z][^`]*)end\n```/gm), ([, text]) => text);
const exchanges = new Map([
  [shortened(wholeCall), wholeReply.trim().split("\n")],
  ...Array.from(page.matchAll(/^\| (`call .*?)\|(.*)\|$/gm), ([, call, reply]) => [
    spansIn(call).join(", "),
    spansIn(reply).map(expanded),
  ]),
]);
const names = [...exchanges.keys()].map((call) => /^call (\w+)/.exec(call)[1]);

const list = (...numbers) => Float64Array.from(numbers);
const square = (re, im = null) => ({ rows: 2, columns: 2, re, im });
const file = { precision: "d", file: "a", order: 2, matrix: square(list(34, 12, 12, 41)) };
const named = (family, order) => ({ precision: "d", family, order, seed: [0, 0, 0, 1] });
const PROBLEMS = [
  [file, ["sep", "drivers", "davidson", "auxiliary"]],
  [{ ...file, bandwidth: 1 }, ["band"]],
  [{ ...file, precision: "z", matrix: square(list(34, 0, 0, 41), list(0, -12, 12, 0)) }, ["drivers"]],
  [{ ...file, mass: { file: "b", matrix: square(list(4, 0, 0, 4)) } }, ["generalized"]],
  [{ ...file, matrix: matrixOfUpdate({ d: list(0, 1), z: list(0.6, 0.8), rho: 1 }) }, ["auxiliary"]],
  [named("particle-ring", 2), ["dmrg"]],
  [named("spins-heisenberg", 4), ["dmrg"]],
];

test("each call of the page is sent, and its reply passes", async () => {
  // The shortest chain of the suite has a state of hundreds of numbers.
  const model = { length: 2, j1: 1, j2: 0, h: 0, fields: list(0, 0) };
  vi.spyOn(MATRIX_FAMILIES["spins-heisenberg"], "chain").mockReturnValue({ model, states: 2, sweeps: 1 });
  const offer = offerIn(messageOf(["eigencheck 1", `routines ${names.join(" ")}`, "precisions d z"]));
  const sent = new Set();
  const target = {
    lacks: builtinTarget.lacks,
    solve(problem) {
      const [input, options, context] = callOf(problem, offer.conventions);
      const routine = offer.nameFor(problem.routine, problem.precision);
      const call = shortened(requestOf([input, options, { ...context, routine }]));
      if (routine) sent.add(call);
      if (!exchanges.has(call)) return builtinTarget.solve(problem);
      const reply = messageOf(exchanges.get(call));
      expect([...REPLY_KEYS]).toEqual(expect.arrayContaining([...reply.keys()]));
      return { ...answerOf(resultOf(reply), problem, offer.conventions), seconds: 0 };
    },
  };
  const failures = [];
  for (const [source, suites] of PROBLEMS) {
    for (const suite of suites) {
      const verdicts = await judgeAll(target, source, { suite });
      for (const { key, check, outcome } of resultsOf(verdicts))
        if (outcome !== "pass") failures.push({ key, check, ...verdicts[key].failure });
    }
  }
  for (const call of exchanges.keys()) {
    const [name] = call.split(" ", 2).slice(1);
    expect.soft([...sent].filter((other) => other.startsWith(`call ${name} `)).join("\n")).toContain(call);
  }
  expect(failures).toEqual([]);
});

test("the page has a sound greeting, and a call for each row of the tables of routines", () => {
  expect(offerIn(messageOf(greeting.trim().split("\n"))).nameFor("eigh", "z")).toBe("eigh");
  const tables = manual("ports")
    .split(/^## /m)
    .find((section) => section.startsWith("Other routines"));
  const rows = Array.from(tables.matchAll(/^\| (?!Routine|-)(.*?) *\|/gm), ([, cell]) => cell);
  const examples = { "Full, packed and band drivers": "syevx", "Tridiagonal solvers and drivers": "steqr" };
  const isShown = (row) =>
    [examples[row] ?? spansIn(row)[0]].some((name) => names.includes(name) || names.includes(`d${name}`));
  expect(rows.length).toBeGreaterThanOrEqual(23);
  expect(rows.filter((row) => !isShown(row))).toEqual([]);
});
