import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test, vi } from "vitest";
import { runOptionsOf } from "../../../harness/api/options/resolve.ts";
import { caseId } from "../../../harness/plan/case-id.ts";
import { atOnce } from "../../../harness/plan/counting.ts";
import { plan } from "../../../harness/plan/plan.ts";
import { costOf, shardOf } from "../../../harness/plan/shard.ts";
import { eigencheck, recordIn, run, scratch, start, summaryIn, timeless } from "../../support/cli.js";
import { inMood, MOODY } from "../../support/moody.js";

const FLAGS =
  "--routines eigh,dsterf --types 8-10 --sizes 0,3,4,5,9 --precision d,z --thresh 0.5 --target builtin --target";
const TARGET = `port=${MOODY}`;
const textIn = (folder) => readFileSync(join(folder, "record.jsonl"), "utf8");

let whole;
const shards = [];
beforeAll(async () => {
  whole = await run(FLAGS, [TARGET]);
  for (const index of [1, 2, 3]) shards.push((await run(FLAGS, [TARGET, "--shard", `${index}/3`])).out);
});

function expectWhole(folder) {
  const { lines } = recordIn(folder);
  expect([lines.length, timeless(lines)]).toEqual([whole.lines.length, timeless(whole.lines)]);
  const withoutTime = (summary) => JSON.stringify(summary, (key, value) => (key === "seconds" ? 0 : value));
  expect(withoutTime(summaryIn(folder))).toBe(withoutTime(whole.summary));
}

test("three merged shards equal the unsharded run", async () => {
  const out = scratch();
  expect((await eigencheck(["merge", ...shards.toReversed(), "--out", out])).status).toBe(1);
  expectWhole(out);
  for (const shard of shards) expect(recordIn(shard).cases.length).toBeGreaterThan(whole.cases.length / 5);
});

test("the nightly preset plans no case twice, though a suite adds some of its orders", () => {
  const batches = [...plan(runOptionsOf({ config: false, preset: "nightly", routines: ["dlaed0"] }))];
  const ids = batches.flatMap(({ source, steps }) => steps.map((step) => caseId(step, source)));
  expect([new Set(ids).size, ids.filter((id) => id.includes(":d13:n25:")).length]).toEqual([ids.length, 3]);
});

test("shards of the default run cover it once, and cost the same within 1%", () => {
  const batches = [...plan(runOptionsOf({ config: false }))];
  const parts = [1, 2, 3, 4, 5, 6, 7].map((index) => [...atOnce(shardOf(batches, { index, count: 7 }))]);
  expect([parts.flat().length, new Set(parts.flat()).size]).toEqual([batches.length, batches.length]);
  const costs = parts.map((part) => part.reduce((sum, batch) => sum + costOf(batch), 0));
  expect(Math.max(...costs) / Math.min(...costs)).toBeLessThan(1.01);
});

function edited(folder, edit) {
  const copy = scratch();
  writeFileSync(join(copy, "record.jsonl"), edit(textIn(folder)));
  return copy;
}

const secondWith = (edit) => [shards[0], edited(shards[1], edit), shards[2]];

test.each([
  [() => [shards[0], shards[2]], /shard 2\/3 is missing/],
  [() => [...shards, shards[1]], /shard 2\/3 in .* is doubled/],
  [() => [...shards, whole.out], /is a whole run, not a shard/],
  [
    () => [edited(shards[0], (text) => text.replace('"seed":[0,0,0,1]', '"seed":[0,0,0,3]')), shards[1], shards[2]],
    /shard 1\/3 in \S+ is not of the same run as shard 2\/3 .*its seed is 0,0,0,3, not 0,0,0,1/,
  ],
  [() => secondWith((text) => text.replace(/"digest":"../, '"digest":"xx')), /shard 2\/3 .*hash of the target's files/],
  [() => secondWith((text) => text.slice(0, -300)), /shard 2\/3 in \S+ is incomplete/],
  [() => secondWith(() => textIn(shards[0]).replace('"index":1', '"index":2')), /shard 2\/3 in \S+ repeats the case/],
])("bad set of shards %# is refused by name, and the folder keeps what it had", async (folders, message) => {
  const out = edited(whole.out, String);
  const { status, stderr } = await eigencheck(["merge", ...folders(), "--out", out]);
  expect([status, stderr, textIn(out)]).toEqual([2, expect.stringMatching(message), textIn(whole.out)]);
});

test("a run that is killed with -9 and resumed equals the whole run, and a second resumption changes nothing", async () => {
  const out = scratch();
  const words = ["run", ...FLAGS.split(" "), TARGET, "--resume", "--out", out];
  const { child, ended } = start(words, inMood("hangs"));
  await vi.waitFor(() => expect(textIn(out)).toMatch(/"order":4,.*"target":"port"/), { timeout: 60_000 });
  child.kill("SIGKILL");
  await ended;
  appendFileSync(join(out, "record.jsonl"), '{"kind":"case","id":"ei');
  const before = textIn(out);
  expect(existsSync(join(out, "summary.json"))).toBe(false);

  const other = await eigencheck([...words, "--sizes", "7"]);
  expect([other.status, other.stderr, textIn(out)]).toEqual([
    2,
    expect.stringContaining("another run: its --sizes is"),
    before,
  ]);
  expect((await eigencheck(words)).status).toBe(1);
  expect(textIn(out).startsWith(before.slice(0, before.lastIndexOf("\n")))).toBe(true);
  expectWhole(out);
  const finished = textIn(out);
  expect([(await eigencheck(words)).status, textIn(out)]).toEqual([1, finished]);
});

test("a change in a file that the adapter imports is another build, for --resume and merge", async () => {
  const folder = scratch();
  const solver = (value) => `export const solve = () => ({ values: [${value}], vectors: [[1]] });`;
  writeFileSync(join(folder, "solver.mjs"), solver(0));
  const optional = 'globalThis.later = () => import("no-such-package");';
  writeFileSync(join(folder, "port.mjs"), `${optional}\nexport { solve as eigh } from "./solver.mjs";`);
  const command = (words) => eigencheck(words.split(" "), { cwd: folder });
  const shard = (k) => `run --target js:port.mjs --types 1 --sizes 1 --shard ${k}/2 --out s${k}`;
  await command(shard(1));
  writeFileSync(join(folder, "solver.mjs"), solver(1));
  await command(shard(2));
  for (const words of [`${shard(1)} --resume`, "merge s1 s2 --out merged"])
    expect(await command(words)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("hash of the target's files"),
    });
});
