// Ports through the command line: the examples, and programs that misbehave.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run as runApi } from "eigencheck";
import { expect, test } from "vitest";
import { eigencheck, failing, ROOT, run, scratch } from "../../support/cli.js";
import { paths, testWith } from "../../support/system.js";

const example = (name) => join(ROOT, "examples/ports", name);
const folder = scratch();
function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
const matricesOf = (cases) => [...new Set(cases.map(({ matrix }) => matrix))].sort();

test("ml-matrix passes, from TypeScript and through the programmatic run", async () => {
  const result = await runApi({
    target: `js:${example("adapter.ts")}`,
    sizes: [1, 2, 20],
    routines: ["eigh"],
    out: scratch(),
  });
  expect(result).toMatchObject({ passed: true, failed: 0, routines: [{ routine: "eigh" }] });
  expect(result.checks).toBeGreaterThan(700);
  await expect(runApi({ sizes: [-1] })).rejects.toThrow('--sizes: "-1" is not a whole number');
});

test("mathjs fails on the small types alone at n = 3", async () => {
  const { status, cases } = await run("--types 8,11-15 --sizes 3 --routines eigh --target", [
    `js:${example("mathjs.js")}`,
  ]);
  expect([status, matricesOf(failing(cases))]).toEqual([1, [12, 15]]);
});

test("the faults of mathjs and ml-matrix are their bugs, one for one, and nothing is said of upstream", async () => {
  const mathjs = await run("--sizes 3,20,40 --routines eigh --target", [`js:${example("mathjs.js")}`]);
  expect(mathjs.summary.faults).toMatchObject([
    { harm: "wrong-answer", conditions: expect.stringMatching(/^only with very small entries.*types 12, 15, 20$/) },
    { harm: "accuracy", conditions: expect.stringMatching(/on types 9, 17, 21/) },
  ]);
  const ones = await run("--types all-ones --sizes 55-65,97-100 --routines eigh --target", [
    `js:${example("adapter.ts")}`,
  ]);
  expect(ones.summary.faults).toMatchObject([{ title: "eigh returns eigenvectors that are not orthonormal" }]);
  expect(mathjs.stdout + ones.stdout).not.toMatch(/upstream|new fault/);
  expect(mathjs.stdout).toMatch(/^FAILED: 2 faults in [\d,]+ checks\. THRESH/m);
});

testWith("scipy")("SciPy's eigh, eigh_tridiagonal and eigsh get a verdict, with its faults at n = 1", async () => {
  const { cases } = await run("--types 13,16 --sizes 1,6 --precision d,c --target", [
    `exec:${paths.python} "${example("scipy_port.py")}"`,
  ]);
  expect(cases.map(({ routine }) => routine)).toEqual(expect.arrayContaining(["eigh", "cheevr", "dstemr", "davidson"]));
  expect(failing(cases).filter(({ order }) => order > 1)).toEqual([]);
});

test("each way in which a program misbehaves is pinned on its case, with its last standard error", async () => {
  const target = `exec:"${process.execPath}" "${join(ROOT, "fixtures/faulty-port.js")}"`;
  const trace = join(folder, "trace.txt");
  const { cases, lines } = await run(
    "--routines eigh --precision d --types 4 --sizes 10,9,8,7,6,5,4,3,2,1 --timeout 2 --jobs 1 --target",
    [target, "--trace", trace],
  );
  const at = (n) => cases.find(({ order, id }) => order === n && id.startsWith("eigh:V"));
  const said = (n) => Object.values(at(n).failure).join(": ");
  expect(said(3)).toMatch(/^error: stray output: it printed "debugging!".*working on order 3/);
  expect(said(4)).toMatch(/^crash: ended the process with status 0: .*working on order 4/);
  expect(said(5)).toMatch(/^crash: killed by SIGSEGV: .*working on order 5/);
  expect(said(6)).toMatch(/^timeout: did not return: .*working on order 6/);
  expect(said(7)).toContain('"1.5" is not the 16 hexadecimal digits');
  expect(said(8)).toBe("error: no convergence");
  expect(at(9).results[0].nan).toBe(true);
  expect(lines.map(({ reason }) => reason)).toContain("too large");
  expect(failing(cases).filter(({ order }) => order <= 2)).toEqual([]);

  const traced = readFileSync(trace, "utf8");
  expect(traced).toMatch(/^1 < debugging!\n1 < end$/m);
  expect(traced).toMatch(/^1 # killed by SIGSEGV\n1 # eigh:V:d4:n5:\S+ failed\n1 # starts /m);
  expect(traced).toMatch(/^1 > end\n1 ! working on order 6\n1 # did not return/m);
});

file("package.json", '{ "type": "commonjs" }');
const commonJs = file("port.js", "export function eigh() {}");

test.each([
  [["--target", "exec:no-such-program"], 'there is no program "no-such-program"'],
  [["--target", `exec:"${example("adapter.c")}/jacobi"`], "adapter.c/jacobi cannot start: spawn ENOTDIR"],
  [["--target", `exec:"${process.execPath}" -e "console.log('eigencheck 2\\nend')"`], "speaks version 2"],
  [["--target", `js:${file("broken.mjs", "export const = 1")}`], "broken.mjs: it cannot be loaded"],
  [
    ["--target", `js:${example("adapter.ts")}`, "--routines", "dsyevr"],
    "lacks dsyevr (the port has no such routine). It offers eigh",
  ],
  [["--target", "browser:webkit"], "npx playwright-core install --with-deps webkit"],
  [["--target", `js:${commonJs}`], "name it port.mjs"],
  [["--target", `exec:"${process.execPath}" "${commonJs}"`], "name it port.mjs"],
  [["--reference", "js:missing.js"], "--reference: "],
])("%j cannot run, and says why in a line", async (words, message) => {
  const env = { ...process.env, EIGENCHECK_WEBKIT: join(folder, "absent") };
  const { status, stderr } = await eigencheck(["run", "--sizes", "1", "--types", "1", ...words], { env });
  expect([status, stderr.split("\n").length, stderr]).toEqual([2, 2, expect.stringContaining(message)]);
});
