import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { beforeAll, expect, test, vi } from "vitest";
import { hunt } from "../../../harness/api/hunt.ts";
import { compare, merge, report } from "../../../harness/api/records.ts";
import { runRequest } from "../../../harness/api/run.ts";
import { recordIn, scratch, start } from "../../support/cli.js";
import { inMood, MOODY } from "../../support/moody.js";
import { caseWith, recordOf } from "../../support/records.js";

const REQUEST = { target: MOODY, routines: ["eigh"], precision: ["d"], types: [2], sizes: [4, 5], jobs: 1 };
const FLAGS = "--routines eigh --precision d --types 2 --sizes 4,5 --jobs 1 --timeout 600".split(" ");
const FILES = ["junit.xml", "record.jsonl", "report.html", "summary.json", "summary.md"];
const KEPT = "eigencheck-previous";

const contentsOf = (folder) => FILES.map((name) => readFileSync(join(folder, name), "utf8"));

let earlier;
let outcomes;
beforeAll(async () => {
  earlier = scratch();
  outcomes = await Promise.allSettled([1, 2].map(() => runRequest({ ...REQUEST, out: earlier })));
});

function copyOfEarlier() {
  const out = scratch();
  cpSync(earlier, out, { recursive: true });
  return out;
}

/** A run that has recorded n = 4, and hangs at n = 5. */
async function hangingRun(out) {
  const before = recordIn(out).header.started;
  const running = start(["run", ...FLAGS, "--target", MOODY, "--out", out], inMood("hangs"));
  const isUnderWay = ({ header, cases }) => header.started !== before && cases.length > 0;
  await vi.waitFor(() => expect(isUnderWay(recordIn(out))).toBe(true), { timeout: 60_000 });
  return running;
}

test("of two calls of run() with one folder, one is refused", () => {
  expect(outcomes.map(({ value, reason }) => value?.verdict ?? reason.name).sort()).toEqual(["InputError", "passed"]);
  expect(readdirSync(earlier).sort()).toEqual(FILES);
});

test("no other command writes results into the folder of a run, even a suspended one, until that is killed", async () => {
  const [out, config] = [copyOfEarlier(), false];
  const { child, ended } = await hangingRun(out);
  try {
    child.kill("SIGSTOP");
    const shard = recordOf([caseWith(1)], { shard: { index: 1, count: 1, casesOfAll: 1 } }).folder;
    for (const command of [
      () => runRequest({ ...REQUEST, out }),
      () => runRequest({ ...REQUEST, out, resume: true }),
      () => merge([shard], { config, out }),
      () => compare([shard, recordOf([caseWith(2)]).folder], out),
      () => hunt({ config, out, routines: ["dsterf"], precision: ["d"], seconds: 1 }, {}),
    ])
      await expect(async () => command()).rejects.toThrow(
        `${out} is in use by eigencheck run (process ${child.pid} on`,
      );
    expect((await report(out, { config })).verdict).toBe("incomplete");
  } finally {
    child.kill("SIGKILL");
    await ended;
  }
  expect((await runRequest({ ...REQUEST, out })).passed).toBe(true);
});

test("the earlier results outlast two interrupted reruns, and go when --resume completes the new ones", async () => {
  const out = copyOfEarlier();
  const kept = join(out, KEPT);
  for (const [signal, stream] of [
    ["SIGINT", "stdout"],
    ["SIGKILL", "stderr"],
  ]) {
    const { child, ended } = await hangingRun(out);
    child.kill(signal);
    expect((await ended)[stream]).toContain(`The earlier results are kept in ${kept}`);
    expect(contentsOf(kept)).toEqual(contentsOf(earlier));
  }
  await expect(runRequest({ ...REQUEST, out, baseline: kept })).rejects.toThrow("is removed when this run is complete");
  writeFileSync(join(kept, "notes.txt"), "mine");
  expect((await runRequest({ ...REQUEST, out, resume: true })).passed).toBe(true);
  expect(readdirSync(kept)).toEqual(["notes.txt"]);
});

test("a kill between any two renames loses nothing, and nor does one before older results are removed", async () => {
  const { setAside } = await import("../../../reports/record/replace.ts");
  const reports = FILES.filter((name) => name !== "record.jsonl");
  for (const moved of [[], reports.slice(0, 2), reports, FILES, "older"]) {
    const out = copyOfEarlier();
    mkdirSync(join(out, KEPT));
    if (moved === "older") recordOf([caseWith(1)], { folder: join(out, KEPT) });
    else for (const name of moved) renameSync(join(out, name), join(out, KEPT, name));
    await setAside(out);
    expect([readdirSync(out), contentsOf(join(out, KEPT))]).toEqual([[KEPT], contentsOf(earlier)]);
  }
});

test("a rerun leaves no gzipped record of the run before", async () => {
  const out = copyOfEarlier();
  writeFileSync(join(out, "record.jsonl.gz"), gzipSync(readFileSync(join(out, "record.jsonl"))));
  rmSync(join(out, "record.jsonl"));
  await runRequest({ ...REQUEST, out });
  expect(readdirSync(out).sort()).toEqual(FILES);
});
