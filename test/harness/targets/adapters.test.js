// What `eigencheck adapter` prints, used as its first lines say. .ci/trials/adapters has the other languages.
import { execSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ADAPTERS } from "../../../harness/cli/adapters.ts";
import { eigencheck, failing, ROOT, run, scratch } from "../../support/cli.js";
import { paths, testWith } from "../../support/system.js";

const HEAD = /^\S+ Save this as ([^,]+),.*\n\S+ +(?:(.*) && )?npx eigencheck run --target "?(.*?)"?\n/;

/** Prints an adapter into an empty folder, with `edit` made, and builds it. */
async function prepared(language, edit) {
  const [cwd, { stdout }] = [scratch(), await eigencheck(["adapter", language])];
  const [, file, build, target] = HEAD.exec(stdout);
  expect(edit(stdout)).not.toBe(stdout);
  writeFileSync(join(cwd, file), edit(stdout));
  if (build) execSync(build, { cwd });
  return { cwd, target };
}

test.each(Object.entries(ADAPTERS))(
  "the adapter for %s is packaged, and begins with its name and command",
  (_, file) => {
    expect(HEAD.exec(readFileSync(join(ROOT, "dist/adapters", file), "utf8"))[1]).toBe(file);
  },
);

test("an unknown language gets the list of them", async () => {
  const { status, stderr } = await eigencheck(["adapter", "cobol"]);
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining("python, julia, r, c, cpp, go, rust, java, typescript"),
  ]);
});

testWith("cc")("the adapter for C passes with a solver that prints, and solves a file", async () => {
  const { cwd, target } = await prepared("c", (text) => text.replace("int info =", 'puts("end");\n  $&'));
  const flags = "--suite drivers,nonfinite --sizes 1,2,20 --types 4,13 --routines eigh --jobs 2 --trace t.txt --target";
  const { status, cases } = await run(flags, [target], { cwd });
  expect([status, cases.some(({ id }) => id.includes("nan"))]).toEqual([0, true]);

  // Each worker's lines are whole, and a conversation by themselves.
  const lines = readFileSync(join(cwd, "t.txt"), "utf8").trimEnd().split("\n").slice(1);
  expect(lines.filter((line) => !/^[12] [<>!#] /.test(line))).toEqual([]);
  for (const worker of "12") {
    const ends = lines.filter((line) => line === `${worker} < end` || line === `${worker} > end`);
    expect(ends.map((line) => line[2]).join("")).toMatch(/^<(><)+$/);
  }

  writeFileSync(join(cwd, "a.csv"), "2,1\n1,2");
  const { stdout } = await eigencheck(["solve", "a.csv", "--target", target, "--json", "--trace", "t.txt"], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ routine: "eigh", values: [1, 3] });
  expect(readFileSync(join(cwd, "t.txt"), "utf8").match(/^\d . (call|values) .*/gm)).toEqual([
    "1 > call eigh",
    "1 < values 3ff0000000000000 4008000000000000",
  ]);
});

testWith("scipy")("the adapter for Python takes all precisions, and a solver that prints and raises", async () => {
  const mischief = `
    print("values"), os.write(1, b"end\\n")
    if len(matrix) == 2:
        raise ValueError("not\\nnow")
    if wants_vectors:`;
  const { cwd, target } = await prepared("python", (text) =>
    text
      .replace("\n    if wants_vectors:", mischief)
      .replace("precisions d", "precisions s d c z")
      .replace("import os", 'print("loading", flush=True)\n$&'),
  );
  const flags = "--sizes 2,5 --types 13 --routines eigh --jobs 1 --target";
  const { cases } = await run(flags, [target.replace("python3", paths.python)], { cwd });
  expect(new Set(cases.map(({ precision }) => precision)).size).toBe(4);
  expect(new Set(failing(cases).map(({ order, failure }) => `${order} ${failure?.cause}`))).toEqual(
    new Set(["2 ValueError: not now"]),
  );
});
