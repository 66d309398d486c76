// Pencils from files, and LAPACK's own tester of them.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { runOptionsOf } from "../../../../harness/api/options/resolve.ts";
import { solve } from "../../../../harness/api/solve.ts";
import { plan } from "../../../../harness/plan/plan.ts";
import { batchOfFailure } from "../../../../harness/plan/xeigtst/batch-of-failure.ts";
import { readLog } from "../../../../harness/plan/xeigtst/log.ts";
import { eigencheck, failing, run, scratch } from "../../../support/cli.js";
import { reproduce, search } from "../../../support/findings.js";
import { judgeAll, referenceTarget } from "../../../support/judge.js";
import { paths, testWith } from "../../../support/system.js";
import { tmglibMass, tmglibMatrix } from "../../../support/tmglib.js";

function fileWith(name, text) {
  const path = join(scratch(), name);
  writeFileSync(path, text);
  return path;
}

// det(A − λB) = 3λ² − 12λ + 11.
const [A, B] = [fileWith("a.csv", "4,1\n1,3\n"), fileWith("b.csv", "2,0\n0,1.5\n")];

test("solve --mass gives the roots of the determinant", async () => {
  const { status, stdout } = await eigencheck(["solve", A, "--mass", B, "--json"]);
  const { routine, values } = JSON.parse(stdout);
  const root = Math.sqrt(1 / 3);
  expect([status, routine, values]).toEqual([0, "dsygv", [expect.closeTo(2 - root, 14), expect.closeTo(2 + root, 14)]]);
});

test.each([
  [
    { mass: fileWith("b.csv", "1,2\n2,1\n") },
    "b.csv: B must be positive definite, and its leading minor of order 2 is not positive",
  ],
  [{ mass: fileWith("b.csv", "1\n") }, /b.csv: B has order 1, and A in .*a.csv has order 2/],
  [{ mass: B, routine: "dsyev" }, "dsyev takes no B"],
  [{ routine: "dsygv" }, "dsygv solves Ax = λBx, and needs --mass"],
])("bad pencil %# is refused with its cause", async (flags, message) => {
  await expect(solve(A, flags)).rejects.toThrow(message);
});

test("a run needs both matrices", () => {
  expect(() => runOptionsOf({ config: false, mass: B })).toThrow("needs --matrix");
  expect(() => runOptionsOf({ config: false, matrix: [A], suite: ["generalized"] })).toThrow("Pass --mass");
});

test("run --mass calls only the generalized routines, and a case replays from its id", async () => {
  const { status, cases } = await run("--precision d --matrix", [A, "--mass", B]);
  expect([status, failing(cases), new Set(cases.map(({ suite }) => suite))]).toEqual([0, [], new Set(["generalized"])]);
  const { stdout } = await eigencheck(["replay", cases.at(-2).id, "--json"]);
  expect(JSON.parse(stdout)).toMatchObject(cases.at(-2));
});

test("a port's fault that needs a B shrinks to two files, which its script and a run both show", async () => {
  // It takes both matrices to be diagonal.
  const port = fileWith(
    "port.mjs",
    `export function eighGeneralized(a, { b }) {
    const values = a.map((row, i) => row[i] / b[i][i]).sort((x, y) => x - y);
    return { values };
  }`,
  );
  const { findings } = await search([
    "shrink",
    "eigh-generalized:N:d:bar:n6:1.2.3.5",
    "--target",
    `js:${port}`,
    "--seconds",
    "20",
  ]);
  expect(findings).toMatchObject([{ order: 2, confirmed: true, symptom: "wrong eigenvalues" }]);
  const [{ folder }] = findings;
  expect(readdirSync(folder)).toEqual(["mass.mtx", "matrix.mtx", "report.md", "reproduce.mjs"]);
  expect(reproduce(folder)).toMatchObject({ status: 1, output: expect.stringContaining("FAILED: the ratio") });
  const { cases } = await run(`--target js:${port} --matrix`, [join(folder, "matrix.mtx")]);
  expect(failing(cases).map(({ routine }) => routine)).toEqual(["eigh-generalized"]);
});

testWith("xeigtst")("zsg.in asks for every call of the generalized routines on its 21 types", () => {
  const options = runOptionsOf({ config: false }, join(dirname(paths.xeigtst), "zsg.in"));
  expect(options).toMatchObject({ suites: ["generalized", "arguments"], precisions: ["z"], thresh: 20, families: [] });
  const batches = [...plan({ ...options, blockSizes: undefined })].filter(({ source }) => source.order === 16);
  expect([batches.length, new Set(batches.map(({ steps }) => steps.length)).size]).toEqual([21, 1]);
  expect(batches.at(-1).source).toMatchObject({ type: 8, bandwidth: 3, massBandwidth: 3 });
});

for (const precision of "dz") {
  testWith("tmglib", "xeigtst")(
    `the ratios are those that xeigtst${precision} prints for its ${precision}sg.in`,
    async () => {
      const shipped = readFileSync(join(dirname(paths.xeigtst), `${precision}sg.in`), "utf8");
      const input = shipped.replace(/^7 (.*\n).*\n3 /m, "1 $1 10\n1 ").replace(/^20.0 /m, "0.0 ");
      const env = { ...process.env, LD_LIBRARY_PATH: [paths.lapack, paths.blas].map(dirname).join(":") };
      const failures = readLog(fileWith("log", execFileSync(paths.xeigtst.replace(/d$/, precision), { input, env })));
      expect(failures).toHaveLength(21 * 76);
      const pairs = [];
      for (let first = 0; first < failures.length; first += 76) {
        const lines = failures.slice(first, first + 76);
        const batches = lines.map((failure) => batchOfFailure(failure, true));
        const source = { ...batches[0].source, generator: { matrix: tmglibMatrix, mass: tmglibMass } };
        const verdicts = Object.values(
          await judgeAll(referenceTarget, source, { steps: batches.map(({ steps }) => steps[0]) }),
        );
        for (const [k, { id, results }] of verdicts.entries()) {
          // The log does not give its index ranges.
          if (results[0].check === "pencil-residual" && !id.includes("index"))
            pairs.push([results[0].ratio, Number(lines[k].said.split("= ")[1])]);
        }
      }
      // A product's own rounding is as large as the error of a good answer, and differs between the two judges.
      const differences = pairs.map(([ours, theirs]) => Math.abs(ours - theirs)).sort((a, b) => a - b);
      expect([pairs.length, differences[pairs.length >> 1] < 0.006, differences.at(-1) < 0.5]).toEqual([
        21 * 56,
        true,
        true,
      ]);
    },
  );
}
