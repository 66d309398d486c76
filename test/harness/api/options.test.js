import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runOptionsOf } from "../../../harness/api/options/resolve.ts";
import { Answers } from "../../../harness/judge/answers.ts";
import { LAPACK_KEYS } from "../../../harness/kinds/index.ts";
import { caseId } from "../../../harness/plan/case-id.ts";
import { plan } from "../../../harness/plan/plan.ts";
import { bandwidthOf } from "../../../src/core/matrix.ts";
import { eigencheck, ROOT, recordIn, scratch } from "../../support/cli.js";

function configWith(content) {
  const path = join(scratch(), "config.json");
  writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
  return path;
}

const batchesOf = (preset) => [...plan(runOptionsOf({ config: false, preset }))];

test("quick has every LAPACK routine, and nightly holds the default run", () => {
  const quick = new Set(batchesOf("quick").flatMap(({ steps }) => steps.map(({ routine }) => routine)));
  expect(LAPACK_KEYS.filter((family) => !quick.has(family))).toEqual([]);
  const named = (preset) => batchesOf(preset).map(({ source, steps }) => `${caseId(steps[0], source)} ${steps.length}`);
  const nightly = new Set(named("nightly"));
  // At n = 25 and 26 nightly has these among the cases of its own orders.
  expect(named("default").filter((batch) => !nightly.has(batch) && !/^.laed0:.*13:n2[56]:/.test(batch))).toEqual([]);
});

test("at any seed, quick gives a band reduction something to reduce", async () => {
  for (let last = 1; last < 40; last += 2) {
    const widest = { d: 0, z: 0 };
    for (const { source, steps } of plan(runOptionsOf({ config: false, preset: "quick", seed: [0, 0, 0, last] }))) {
      if (!steps.some(({ routine }) => routine === "sbtrd")) continue;
      const answers = new Answers(source, {
        lacks: () => null,
        call: () => ({ outcome: "crash", cause: "not called" }),
      });
      const { problem } = await answers.attempt(steps.find(({ routine }) => routine === "sbtrd"));
      widest[source.precision] = Math.max(widest[source.precision], bandwidthOf(problem.matrix));
    }
    expect(Math.min(widest.d, widest.z), `seed ${last}`).toBeGreaterThan(1);
  }
});

test("the command line comes before its preset, that before the config, and that before the config's preset", () => {
  const config = configWith({ preset: "quick", sizes: [7], thresh: 20, failOn: "gross" });
  expect(runOptionsOf({ config })).toMatchObject({ sizes: [7], precisions: ["d", "z"], thresh: 20, failOn: "gross" });
  expect(runOptionsOf({ config, preset: "nightly" })).toMatchObject({
    sizes: expect.arrayContaining([200]),
    thresh: 20,
  });
  expect(runOptionsOf({ config, preset: "nightly", sizes: [3] })).toMatchObject({
    sizes: [3],
    precisions: [..."sdcz"],
  });
});

test("a project's file is found, names its targets, and has its paths start from its own folder", async () => {
  const project = scratch();
  mkdirSync(join(project, "data"));
  copyFileSync(join(ROOT, "fixtures/bisection-4x4.mtx"), join(project, "data/a.mtx"));
  const settings = { target: ["mine=builtin", "gone=js:port.js"], matrix: "data", routines: "dsterf", out: "results" };
  writeFileSync(join(project, "eigencheck.config.json"), `\uFEFF${JSON.stringify(settings)}`);
  expect((await eigencheck(["run", "--target", "mine"], { cwd: project })).status).toBe(0);
  expect(recordIn(join(project, "results")).cases[0]).toMatchObject({ target: "mine", matrix: "data/a.mtx" });

  const config = join(project, "eigencheck.config.json");
  const { targets, files, out } = runOptionsOf({ config });
  expect([targets[1].spec.file, files[0].file, out]).toEqual(
    ["port.js", "data/a.mtx", "results"].map((name) => join(project, name)),
  );
  expect(runOptionsOf({ config, sizes: [3] }).files).toEqual([]);
  const without = await eigencheck(["run", "--no-config", "--target", "mine"], { cwd: project });
  expect(without.stderr).toContain('--target: "mine" is not a target');
});

test.each([
  ['{\n"sizes": [1],\n}', "config.json: line 3 is not JSON"],
  [{ size: 3 }, 'config.json: the file has no "size". It takes:'],
  [{ sizes: [-1] }, 'config.json: --sizes: "-1" is not a whole number'],
  [{ target: { a: "builtin" } }, "target must be text, a number, or a list"],
  [{ strict: "yes" }, "strict must be true or false"],
  [{ out: true }, "out must be text"],
  [[], "must be an object"],
])("bad config %# is refused with the cause", (content, message) => {
  expect(() => runOptionsOf({ config: configWith(content) })).toThrow(message);
});
