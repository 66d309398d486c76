import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { acceptFailures } from "../../../harness/api/known.ts";
import { merge, report } from "../../../harness/api/records.ts";
import { optionsOf, runRequest } from "../../../harness/api/run.ts";
import { plan } from "../../../harness/plan/plan.ts";
import { ROOT, recordIn, run, scratch, summaryIn } from "../../support/cli.js";
import { caseWith, recordOf } from "../../support/records.js";

const dyingAt = (orders) => `port=exec:sh ${join(ROOT, "fixtures/dying-port.sh")} '${orders}'`;
const SELECTION = { suite: ["drivers"], routines: ["eigh"], precision: ["d"], types: [8, 9], jobs: 1 };
const config = false;

describe("a target that always crashes", () => {
  const REQUEST = { ...SELECTION, target: dyingAt("*"), sizes: [2, 3, 5] };
  let whole;
  beforeAll(async () => {
    whole = await run("--suite drivers --routines eigh --precision d --types 8,9 --sizes 2,3,5 --jobs 1 --target", [
      REQUEST.target,
    ]);
  });

  test("is given up, and every report counts what was not run", () => {
    const cases = whole.header.cases - 2;
    expect([whole.status, whole.cases.length]).toEqual([1, 2]);
    const givenUp = [{ target: "port", routine: "eigh", outcome: "crash", cases }];
    expect(whole.summary).toMatchObject({ verdict: "failed", complete: false, givenUp });
    expect(whole.stdout).toContain(`FAILED: gave up on eigh, with ${cases} cases not run`);
    for (const name of ["summary.md", "junit.xml", "report.html"])
      expect(readFileSync(join(whole.out, name), "utf8")).toContain(`${cases} cases of eigh, which kept crashing`);
  });

  test("fails though each of its failures is excused, and is no baseline", async () => {
    const known = join(scratch(), "known.csv");
    writeFileSync(known, "routine,matrix,check,ceiling,reason\n*,*,*,crash,any\n");
    await report(whole.out, { config, known, accept: "upstream" });
    expect(summaryIn(whole.out)).toMatchObject({ verdict: "failed", blocking: 0 });
    await expect(runRequest({ ...REQUEST, out: scratch(), baseline: whole.out })).rejects.toThrow("gave up on eigh");
    expect(() => acceptFailures(whole.out, known)).toThrow("gave up on eigh");
  });

  test("is tried afresh by --resume, and given up again", async () => {
    const { givenUp } = await runRequest({ ...REQUEST, out: whole.out, resume: true });
    expect([givenUp, recordIn(whole.out).cases]).toEqual([whole.summary.givenUp, whole.cases]);
  });
});

test("merge adds up what the shards gave up", async () => {
  const givenUp = (cases) => [{ target: "t", routine: "dstemr", outcome: "crash", cases }];
  const shards = [1, 2].map((index) => {
    const header = { ended: false, cases: 11, shard: { index, count: 2, casesOfAll: 22 } };
    const { folder, path } = recordOf([caseWith("crash", index)], header);
    appendFileSync(path, JSON.stringify({ kind: "end", seconds: 1, givenUp: givenUp(10) }));
    return folder;
  });
  const out = scratch();
  await merge(shards, { config, out });
  expect(summaryIn(out)).toMatchObject({ verdict: "failed", complete: false, givenUp: givenUp(20) });
});

test("a routine whose first cases all crash is run in full", async () => {
  const [out, request] = [scratch(), { ...SELECTION, sizes: [2, 3, 5], target: dyingAt(2) }];
  expect(await runRequest({ ...request, out })).toMatchObject({ complete: true });
  const causes = recordIn(out).cases.map(({ order, failure }) => `${order} ${failure.outcome}`);
  expect(new Set(causes)).toEqual(new Set(["2 crash", "3 error", "5 error"]));
});

/** Runs a plan on a target of which `dies` says what each case comes to. */
async function simulated(dies) {
  const { GivingUp } = await import("../../../harness/run/give-up.ts");
  const settings = optionsOf({ routines: ["dsptrd", "dsyev"] });
  let waited = 0;
  const lineOf = (source, { routine, variant }, seconds) => {
    const outcome = dies({ routine, variant, ...source });
    if (outcome === "timeout") waited += seconds;
    const results = [{ outcome: outcome || "pass" }];
    return { kind: "case", routine: `d${routine}`, results, failure: outcome ? { outcome } : undefined };
  };
  let presumed;
  const worker = {
    async run({ source, steps }, report, { seconds = 30, deaths, goesOn = () => true }) {
      presumed = deaths;
      for (const step of steps) {
        report({ line: lineOf(source, step, seconds) });
        if (!(await goesOn())) return;
      }
    },
    close() {},
  };
  const whole = [...plan(settings)];
  const givingUp = new GivingUp({ target: "t", whole, settings, newWorker: () => worker, say() {} });
  for (const batch of whole) await givingUp.run(batch, worker, () => {});
  return { routines: givingUp.givenUp.map(({ routine }) => routine), deaths: presumed, waited };
}

test.each([
  ["at n = 0", ({ order }) => order === 0],
  ["up to n = 40", ({ order }) => order <= 40],
  ["above n = 3", ({ order }) => order > 3],
  ["unless UPLO is U", ({ variant }) => !variant.split("-").includes("U")],
  ["on one type", ({ type }) => type === 1],
])("a target that crashes %s is run in full", async (_, isHit) => {
  expect((await simulated((each) => isHit(each) && "crash")).routines).toEqual([]);
});

test.each([
  ["always", () => true],
  ["whenever n > 1", ({ order }) => order > 1],
])("a target that hangs %s is given up within six timeouts", async (_, isHit) => {
  const { routines, waited } = await simulated((each) => isHit(each) && "timeout");
  expect([routines, waited <= 6 * 30]).toEqual([["dsptrd", "dsyev"], true]);
});

test("a routine is given up by itself, and is then not called for the input of another", async () => {
  const { routines, deaths } = await simulated(({ routine }) => routine === "sptrd" && "crash");
  expect([routines, Object.keys(deaths)]).toEqual([["dsptrd"], expect.arrayContaining(["sptrd:L", "sptrd:U"])]);
});

test("the first cases of a trial escape a fault of any one class, and are none that broken code returns from", async () => {
  const { sampleOf } = await import("../../../harness/run/sample.ts");
  const sample = sampleOf(plan(optionsOf({ routines: ["dsyevr"] })), () => true, 48).slice(0, 16);
  const words = new Set(sample.flatMap(({ step }) => step.variant.split("-")));
  expect([...words]).toEqual(expect.arrayContaining(["N", "V", "U", "L", "all", "value", "index"]));
  const orders = sample.map(({ source }) => source.order);
  expect([Math.min(...orders), Math.max(...orders) > 64]).toEqual([2, true]);
  expect(new Set(sample.map(({ source }) => source.type ?? source.family)).size).toBeGreaterThan(8);
});
