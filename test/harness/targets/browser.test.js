// Targets in a page. They run in Chromium, or in the browser that EIGENCHECK_TEST_BROWSER names, as .ci/browsers does.
import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { findBrowser, isStockFirefox } from "../../../harness/targets/browser/find.ts";
import { decode, encode } from "../../../harness/targets/browser/message.ts";
import { serve } from "../../../harness/targets/browser/site.ts";
import { eigencheck, recordIn, run, scratch, start } from "../../support/cli.js";
import { testWith } from "../../support/system.js";

const NAME = process.env.EIGENCHECK_TEST_BROWSER ?? "chromium";
const inBrowser = NAME === "chromium" ? testWith("chromium") : test;

function file(folder, name, content = "") {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content, { mode: 0o755 });
  return path;
}

function processes() {
  const lines = execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,stat=,args="], { encoding: "utf8" }).split("\n");
  return lines.flatMap((line) => {
    const [, pid, parent, command] = /^\s*(\d+)\s+(\d+)\s+[^Z\s]\S*\s+(.*)/.exec(line) ?? [];
    return pid ? [{ pid: Number(pid), parent: Number(parent), command }] : [];
  });
}

const descendantsOf = (pid, all = processes()) =>
  all.filter(({ parent }) => parent === pid).flatMap((child) => [child, ...descendantsOf(child.pid, all)]);

inBrowser(`${NAME} runs the built-in solvers beside Node, with the same ratios`, async () => {
  const flags = "--routines zheevr,dstedc,davidson --types 9 --sizes 20 --jobs 1 --target builtin --target";
  const { status, header, cases } = await run(flags, [`web=browser:${NAME}`]);
  expect([status, header.targets[1].details.browser]).toEqual([0, expect.stringMatching(`^${NAME} \\d+\\.`)]);
  const of = (label) =>
    cases.filter(({ target, routine }) => target === label && routine !== "davidson").map(({ results }) => results);
  expect(of("web").length).toBeGreaterThan(20);
  expect(of("web")).toEqual(of("builtin"));
});

inBrowser(`a module in ${NAME} fetches its WebAssembly and nothing else, and a hang costs one case`, async () => {
  const [folder, asked] = [scratch(), []];
  const other = createServer(({ url }, response) => response.end(`${asked.push(url)}`)).listen(0, "127.0.0.1");
  onTestFinished(() => other.close());
  await once(other, "listening");
  // (func (export "one") (result f64) f64.const 1)
  const wasm = "0061736d010000000105016000017c03020100070701036f6e6500000a0d010b0044000000000000f03f0b";
  file(folder, "one.wasm", Buffer.from(wasm, "hex"));
  const module = file(
    folder,
    "my port.ts",
    `const { instance } = await WebAssembly.instantiateStreaming(fetch(new URL("one.wasm", import.meta.url)));
    await fetch("http://127.0.0.1:${other.address().port}/", { mode: "no-cors" }).catch(() => {});
    export function eigh(matrix: number[][], { vectors }: { vectors: boolean }) {
      console.log("working on order", matrix.length);
      while (matrix.length === 2 && vectors && new SharedArrayBuffer(8));
      return { values: matrix.length === 2 ? [NaN, NaN] : matrix[0], vectors: [[instance.exports.one()]] };
    }`,
  );
  const { cases } = await run("--routines eigh --precision d --types 4 --sizes 2,1 --timeout 2 --jobs 1 --target", [
    `browser:${NAME},js=${module}`,
  ]);
  expect(cases.map(({ order, results }) => `${order} ${results[0].outcome}`).slice(-2)).toEqual(["1 pass", "1 pass"]);
  expect(cases[0].failure).toMatchObject({ outcome: "timeout", detail: expect.stringMatching(/working on order"? 2/) });
  expect(cases[1].results[0].nan).toBe(true);
  expect(asked).toEqual([]);
});

inBrowser(`a crash of the page in ${NAME} costs one case, and no process or profile is left`, async () => {
  const [folder, out, temporary] = [scratch(), scratch(), scratch()];
  // The page asks for this pipe during its first call, which tells the test that the call has begun.
  const gate = join(folder, "gate");
  execFileSync("mkfifo", [gate]);
  const module = file(
    folder,
    "port.js",
    `export async function eigh(matrix) {
      await fetch("gate");
      return { values: matrix[0], vectors: [[1]] };
    }`,
  );
  const flags = "run --routines eigh --precision d --types 4,5 --sizes 1 --jobs 1 --timeout 3 --out".split(" ");
  const env = { ...process.env, TMPDIR: temporary };
  const { child, ended } = start([...flags, out, "--target", `browser:${NAME},js=${module}`], { env });
  const pipe = await open(gate, "w");
  rmSync(gate);
  const started = descendantsOf(child.pid);
  const pages = started.filter(({ command }) => /--type=renderer| tab$/.test(command));
  spawnSync("kill", ["-9", ...pages.map(({ pid }) => pid)]);
  await pipe.close();
  await ended;
  const { cases } = recordIn(out);
  expect(cases[0].failure).toMatchObject({ outcome: "crash", cause: "the page crashed" });
  expect(cases.slice(-2).map(({ results }) => results[0].outcome)).toEqual(["pass", "pass"]);
  const isLeft = ({ pid, command }) => command.includes(temporary) || started.some((each) => each.pid === pid);
  await expect.poll(() => processes().filter(isLeft), { timeout: 5000 }).toEqual([]);
  expect(readdirSync(temporary)).toEqual([]);
});

test("a Firefox that cannot start is quoted", async () => {
  const firefox = file(scratch(), "firefox", "#!/bin/sh\necho no libxul >&2; exit 3");
  const env = { ...process.env, EIGENCHECK_FIREFOX: firefox };
  const { status, stderr } = await eigencheck(["run", "--sizes", "1", "--target", "browser:firefox"], { env });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/firefox cannot start: .*status 3.*no libxul/)]);
});

test("a message keeps what JSON would lose", () => {
  const numbers = [Number.NaN, -0, 0, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, Number.MIN_VALUE, 0.1];
  const message = {
    numbers,
    absent: undefined,
    lookalike: ["number", "1", null, "λ"],
    arrays: [Uint8Array.of(7), Float64Array.from(numbers).subarray(1), Float32Array.from(numbers), new Int32Array(0)],
  };
  expect(decode(encode(message).buffer)).toStrictEqual(message);
});

test("the page's server answers only who has the secret, and only from the module's folder", async () => {
  const folder = scratch();
  file(folder, "private.txt");
  const site = await serve({ scripts: new Map(), folder: dirname(file(folder, "port/data.txt")) });
  const [cookie] = (await fetch(site.url, { redirect: "manual" })).headers.get("set-cookie").split(";");
  const statusOf = async (path, headers) => (await fetch(new URL(path, site.url), { headers })).status;
  const paths = ["/data.txt", "/..%2Fprivate.txt", "/%"];
  expect(await Promise.all(paths.map((path) => statusOf(path, { cookie })))).toEqual([200, 404, 404]);
  expect(await statusOf("/data.txt")).toBe(403);
  await expect(once(new WebSocket(`ws://${site.url.host}`), "open")).rejects.toThrow("401");
});

test.each([
  ["linux", "PATH", "firefox-esr"],
  ["darwin", "HOME", "Applications/Firefox.app/Contents/MacOS/firefox"],
  ["win32", "PATH", "firefox.exe"],
  ["win32", "ProgramFiles(x86)", "Mozilla Firefox/firefox.exe"],
])("on %s Firefox is found through %s", (platform, variable, name) => {
  const folder = scratch();
  const path = file(folder, name);
  expect(findBrowser("firefox", { [variable]: folder }, platform)).toBe(path);
});

test("Playwright's Firefox is told from a stock one", () => {
  const folder = scratch();
  const path = file(folder, "firefox");
  expect(isStockFirefox("firefox", path)).toBe(true);
  file(folder, "playwright.cfg");
  expect(isStockFirefox("firefox", path)).toBe(false);
});
