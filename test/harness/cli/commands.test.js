import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readMatrixFile } from "../../../matrices/formats/read.ts";
import { generateMatrix } from "../../../matrices/lapack/generate.ts";
import { eigencheck, ROOT, run, scratch, start, withoutTime } from "../../support/cli.js";
import { faultyLibrary, wrapping } from "../../support/faulty.js";
import { farthest, oneTwoOne } from "../../support/naive.js";
import { paths, REFERENCE, testWith } from "../../support/system.js";

const SAMPLE = join(ROOT, "fixtures/bisection-4x4.mtx");

function matrixFile(kind, lines) {
  const path = join(scratch(), "a.mtx");
  writeFileSync(path, [`%%MatrixMarket matrix ${kind}`, ...lines, ""].join("\n"));
  return path;
}

const oneTwoOneFile = (scale = 1) =>
  matrixFile("array real symmetric", ["3 3", ...[2, -1, 0, 2, -1, 2].map((x) => x * scale)]);
/** Its eigenvalues are 1 and 3. */
const HERMITIAN = matrixFile("array complex hermitian", ["2 2", "2 0", "0 1", "2 0"]);

async function solved(...words) {
  const { status, stdout, stderr } = await eigencheck(["solve", ...words, "--json"]);
  expect(status, stderr + stdout).toBe(0);
  return JSON.parse(stdout);
}

test("generate writes the matrix of a seed, and prints the next seed", async () => {
  const out = join(scratch(), "new/m.mtx");
  const { stdout } = await eigencheck([
    ..."generate --type 9 --size 6 --precision c --seed 133,1081,1603,1001 --out".split(" "),
    out,
  ]);
  const { matrix, nextSeed } = generateMatrix({ precision: "c", type: 9, order: 6, seed: [133, 1081, 1603, 1001] });
  expect(readMatrixFile(out).matrix).toEqual(matrix);
  expect(stdout).toContain(`Next seed: ${nextSeed}`);
});

test("solve gives the eigenvalues, the time and the checks", async () => {
  const { values, seconds, checks } = await solved(SAMPLE);
  expect(farthest(values, [0, 0, 0.85, 1.16])).toBeLessThan(1e-15);
  expect(seconds).toBeGreaterThan(0);
  expect(checks.map(({ name, triangle, ratio }) => [name, triangle, ratio < 50])).toEqual([
    ["residual", "lower", true],
    ["orthogonality", "lower", true],
    ["residual", "upper", true],
    ["orthogonality", "upper", true],
  ]);
  expect(farthest((await solved(HERMITIAN)).values, [1, 3])).toBeLessThan(1e-15);
  expect(farthest((await solved(oneTwoOneFile(1e300))).values, oneTwoOne(3, 1e300).values)).toBeLessThan(1e286);
});

testWith("lapack", "blas")("solve runs each of a library's solvers", async () => {
  const file = oneTwoOneFile();
  const real = "dsyev ssyevr dsterf dpteqr dstebz dstemr dspevx dsbevd";
  for (const routine of `${real} zheevx cheevd`.split(" ")) {
    const [input, expected] = routine.includes("he") ? [HERMITIAN, [1, 3]] : [file, oneTwoOne(3).values];
    const { values } = await solved(input, "--routine", routine, "--target", REFERENCE);
    expect(farthest(values, expected), routine).toBeLessThan("sc".includes(routine[0]) ? 1e-5 : 1e-14);
  }
});

test("solve and run take a pasted matrix from standard input, and one of several by its name", async () => {
  const text = "K = [2 1; 1 2];\nM = [2 0; 0 2];\n";
  const { child, ended } = start(["solve", "--json", "stdin:K"], { stdio: "pipe" });
  child.stdin.end(text);
  expect(farthest(JSON.parse((await ended).stdout).values, [1, 3])).toBeLessThan(1e-15);
  const file = join(scratch(), "model.m");
  writeFileSync(file, text);
  const { cases } = await run("--routines dsygv --matrix", [`${file}:K`, "--mass", `${file}:M`]);
  expect(withoutTime(JSON.parse((await eigencheck(["replay", cases[0].id, "--json"])).stdout))).toEqual(cases[0]);
});

testWith("cc", "lapack")("solve fails a library that is wrong with one triangle alone", async () => {
  const words = ["solve", SAMPLE, "--routine", "dsyevr", "--target", `lapack:${wrapping(paths.lapack)}`];
  const { status, stdout } = await eigencheck(words, { env: { ...process.env, PLANTED_FAULT: "upper only" } });
  expect([status, stdout]).toEqual([1, expect.stringContaining("FAILED with UPLO = U only")]);
});

testWith("cc")("solve reports a crash with status 1", async () => {
  const { status, stdout } = await eigencheck([
    "solve",
    oneTwoOneFile(),
    "--routine",
    "dsterf",
    "--target",
    `lapack:${faultyLibrary()}`,
  ]);
  expect(status).toBe(1);
  expect(stdout).toContain("dsterf: killed by SIGSEGV");
});

test("run takes files, and scales one that single precision cannot hold", async () => {
  const large = oneTwoOneFile(1e100);
  const { status, cases } = await run("--routines ?steqr --matrix", [large, HERMITIAN]);
  expect(status).toBe(0);
  const seen = cases.map(
    ({ matrix, precision, notes }) => `${matrix === large ? "large" : "complex"} ${precision}${notes ? " scaled" : ""}`,
  );
  expect(new Set(seen)).toEqual(
    new Set(["large s scaled", "large d", "large c scaled", "large z", "complex c", "complex z"]),
  );
  expect(withoutTime(JSON.parse((await eigencheck(["replay", cases[0].id, "--json"])).stdout))).toEqual(cases[0]);
});

test("list shows routines, tests, types and formulas", async () => {
  const { stdout } = await eigencheck(["list"]);
  expect(stdout).toMatch(/ssytrd dsytrd chetrd zhetrd +full +sep, hard, arguments, queries, calls.* +yes/);
  expect(stdout).toMatch(/xstemr:V-all-tryrac_false +1 +TRYRAC false/);
  expect(stdout).toMatch(/36 +xstemr:V-all +subset-orthogonality +orthogonality of all eigenvectors/);
  expect(stdout).toMatch(/9 +dense, geometric spectrum/);
  expect(stdout).toContain("‖I − ZZᴴ‖ / (n ulp)");
});

test.each([
  ["run --frobnicate", "unknown option '--frobnicate'"],
  ["runn", "unknown command 'runn'"],
  ["run --types 22", '--types: "22" is not a whole number from 1 to 21'],
  ["run --types 5-3", "runs backwards"],
  ["run --sizes 1,,2", "--sizes: the list has an empty item"],
  ["run --sizes 100000", "from 0 to 8192"],
  ["run --precision q", "is not one of s, d, c, z"],
  ["run --seed 0,0,0,2", "must be odd"],
  ["run --thresh NaN", "--thresh:"],
  ["run --jobs 0", "--jobs:"],
  ["run --suite nope", "--suite:"],
  ["run --target fortran", '"fortran" is not a target'],
  ["run --target lapack:/no/such/liblapack.so", "/no/such/liblapack.so: no such file"],
  ["run --target lapack:libnosuch.so", "cannot load libnosuch.so"],
  ["run --target lapack:a.so,blass=b.so", '"blass=b.so" is not an option'],
  ["run --target lapack:SAMPLE", "cannot load"],
  ["run --target a=builtin --target a=lapack", 'two targets are called "a"'],
  ["run --routines dsteqr,steqr", '"steqr" matches no routine'],
  ["run --routines dsteqr --precision s", "no check would run"],
  ["run --routines dpteqr --types 3", "no check would run"],
  ["run --matrix nothing.mtx", "nothing.mtx: no such file"],
  ["run --matrix SAMPLE --sizes 3", "cannot be used with"],
  ["run --sizes 1 --out SAMPLE", "it is a file, not a folder"],
  ["generate --type 3 --out a.mtx", "required option '--size <n>'"],
  ["solve SAMPLE --routine dsytrd", "is not a routine that finds eigenvalues"],
  ["solve SAMPLE --routine dsteqr", "entry (4,1) is not zero"],
  ["solve HERMITIAN --routine dsyev", "the matrix is complex"],
  ["solve .", "it is a folder"],
  ["replay dsteqr", "is not a case id"],
  ["replay dsteqr:Q:d9:n4:0.0.0.1", "the variants of dsteqr are V, N"],
  ["replay dsteqr:V:s9:n4:0.0.0.1", "no suite calls dsteqr on a matrix of precision s"],
  ["report .", "holds no record.jsonl"],
])("eigencheck %s: one line and status 2", async (command, message) => {
  const cwd = scratch();
  const words = command.split(" ").map((word) => word.replace("SAMPLE", SAMPLE).replace("HERMITIAN", HERMITIAN));
  const { status, stdout, stderr } = await eigencheck(words, { cwd });
  expect(stderr).toMatch(/^eigencheck: [^\n]+\n$/);
  expect(stderr).toContain(message);
  expect([status, stdout, existsSync(join(cwd, "eigencheck-results"))]).toEqual([2, "", false]);
});

testWith("cc")("a run that cannot start leaves the last results alone", async () => {
  const { out } = await run("--sizes 1 --types 1");
  const before = readFileSync(join(out, "record.jsonl"), "utf8");
  const { status, stderr } = await eigencheck([
    "run",
    "--routines",
    "dstemr",
    "--target",
    `x=lapack:${faultyLibrary()}`,
    "--out",
    out,
  ]);
  expect([status, stderr]).toEqual([
    2,
    "eigencheck: no check would run: x lacks dstemr (the library has no such symbol). It offers dsterf\n",
  ]);
  expect(readFileSync(join(out, "record.jsonl"), "utf8")).toBe(before);
});

testWith("lapack", "blas")("a run whose every case turns out to be skipped has status 2", async () => {
  const { status, stderr } = await eigencheck([
    "run",
    "--routines",
    "dpteqr",
    "--matrix",
    SAMPLE,
    "--target",
    REFERENCE,
  ]);
  expect(status).toBe(2);
  expect(stderr).toContain("eigencheck: no check ran");
});
