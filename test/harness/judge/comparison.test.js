import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { eigencheck, failing, ROOT, run, scratch } from "../../support/cli.js";
import { REFERENCE, testWith } from "../../support/system.js";

testWith("lapack", "blas")(
  "--reference shows a difference, and fails a right target for it only when strict",
  async () => {
    const words = "--routines dstemr,eigh --precision d --types 14 --sizes 2,20 --verbose --reference".split(" ");
    const { status, cases, stdout } = await run(words.join(" "), [REFERENCE]);
    const differing = cases.filter(({ results }) => results.some(({ advisory }) => advisory));
    expect([status, new Set(differing.map(({ routine, order }) => `${routine} ${order}`))]).toEqual([
      0,
      new Set(["dstemr 2"]),
    ]);
    expect(cases.find(({ id }) => id.startsWith("eigh:V:")).results.map(({ check }) => check)).toContain(
      "same-subspaces",
    );
    const replay = /npx eigencheck (replay .*)/.exec(stdout)[1].split(" ");
    expect((await eigencheck([...replay, "--strict"])).status).toBe(1);
  },
);

test("a reference that dies or hangs is not held against the target", async () => {
  const file = join(scratch(), "dying.mjs");
  writeFileSync(file, "export function eigh(a) { if (a.length === 2) process.abort(); for (;;); }");
  const reference = `js:${file}`;
  const { status, stdout, out } = await run(
    "--routines eigh --precision d --types 4 --sizes 2,3 --timeout 1 --verbose --reference",
    [reference],
  );
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/no answer \(did not return\).*no answer \(killed by SIGABRT\)/s),
  ]);
  expect((await eigencheck(["report", out])).stdout).toMatch(
    /In \d+ cases the reference gave no answer to compare with/,
  );
});

test("the reference is not said to agree where nothing of the two answers was compared", async () => {
  const file = join(scratch(), "wrong.mjs");
  const solvers = JSON.stringify(pathToFileURL(join(ROOT, "dist/src/index.js")));
  writeFileSync(
    file,
    `import { dmrgParticle as right } from ${solvers};
     export const dmrgParticle = (...given) => ({ ...right(...given), energy: 7 });`,
  );
  const { cases } = await run("--suite dmrg --reference builtin --target", [`js:${file}`]);
  const wrong = failing(cases).filter(({ failure }) => !failure);
  expect(wrong.length).toBeGreaterThan(0);
  expect(wrong.flatMap(({ notes = [] }) => notes).join()).not.toContain("agrees");
});
