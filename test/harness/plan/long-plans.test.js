import { readdirSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { runOptionsOf } from "../../../harness/api/options/resolve.ts";
import { plan } from "../../../harness/plan/plan.ts";
import { scratch, start } from "../../support/cli.js";

test("a run that is long in planning says so, and Ctrl-C stops it with nothing written", async () => {
  const out = scratch();
  const { child, ended } = start(["run", "--sizes", "1-8192", "--jobs", "1", "--out", out]);
  onTestFinished(() => child.kill("SIGKILL"));
  child.stderr.once("data", () => child.kill("SIGINT"));
  expect(await ended).toMatchObject({ status: 130, stderr: expect.stringMatching(/^Planning: \d+ cases so far/) });
  expect(readdirSync(out)).toEqual([]);
});

test("a plan pauses in a long stretch without cases", () => {
  const sizes = Array.from({ length: 30 }, (_, k) => k + 1);
  const [first] = plan(
    runOptionsOf({
      config: false,
      sizes,
      routines: ["dmrg-chain"],
      precision: ["s", "d", "c", "z"],
      types: [...sizes.slice(0, 21), "wilkinson"],
    }),
  );
  expect(first).toMatchObject({ steps: [] });
});
