import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { replyOf } from "../../../harness/targets/reply.ts";
import { reserve } from "../../../src/kernels/arena.ts";
import { eigencheck, launch, MAIN, recordIn, scratch } from "../../support/cli.js";

test.each([
  [() => reserve(2 ** 29), /out of memory: the kernels need .* limit is 4 GiB/],
  [() => new Uint8Array(2 ** 53 - 1), "out of memory: "],
  [() => "x".repeat(2 ** 30), "out of memory: an array or a text is over the engine's limit"],
])("our own lack of memory %# is no reply of the target", async (solve, message) => {
  await expect(replyOf({ solve }, {})).rejects.toThrow(message);
});

/** Replays a case on a port whose solver has this body. */
function replayOn(body, order, env = {}) {
  const port = join(scratch(), "port.mjs");
  writeFileSync(port, `export function eigh() { ${body} }`);
  const id = `eigh:V:d1:n${order}:1.2.3.5`;
  return eigencheck(["replay", id, "--target", `mine=js:${port}`], { env: { ...process.env, ...env } });
}

const stopped = (text) => ({ status: 2, stdout: "", stderr: expect.stringMatching(text) });

test("a port that fills the heap on a small matrix crashes, with that cause", async () => {
  const hog = "for (const all = []; ; ) all.push(Array(1e5).fill(0.5));";
  const ended = await replayOn(hog, 5, { NODE_OPTIONS: "--max-old-space-size=24" });
  expect(ended).toMatchObject({ status: 1, stdout: expect.stringContaining("JavaScript heap out of memory") });
});

test("a port that cannot allocate on a large matrix gets no verdict", async () => {
  const ended = await replayOn('throw new RangeError("Array buffer allocation failed");', 501);
  expect(ended).toMatchObject(stopped(/mine: eigh:\S+:n501:\S+ out of memory: the target could not get more/));
});

describe.runIf(process.platform === "linux")("on Linux", () => {
  test("a worker that the system kills on a large matrix gets no verdict", async () => {
    const ended = await replayOn('process.kill(process.pid, "SIGKILL");', 501);
    expect(ended).toMatchObject(stopped(/:n501:\S+ out of memory: the worker was killed by SIGKILL/));
  });

  const limited = (words, NODE_OPTIONS) =>
    launch("sh", ["-c", `ulimit -v 1800000; exec "$0" "$@"`, process.execPath, MAIN, ...words], {
      env: { ...process.env, NODE_OPTIONS, MALLOC_ARENA_MAX: "1" },
    }).ended;
  const UNRESERVED = "--disable-wasm-trap-handler";

  test("under ulimit -v, the option that lets WebAssembly start is named", async () => {
    expect(await limited(["list"], "")).toMatchObject(stopped(`^eigencheck: out of memory: .*${UNRESERVED}.*\n$`));
  });

  test("a run that cannot allocate names the case, and keeps its record with no failure", async () => {
    const out = scratch();
    const words = "run --routines zheevd --types 1 --sizes 2,8192 --jobs 1 --out".split(" ");
    const ended = await limited([...words, out], UNRESERVED);
    expect(ended).toMatchObject(stopped(/builtin: zheevd:\S+:n8192:\S+ out of memory: .* kept in /));
    const outcomes = recordIn(out).cases.flatMap(({ results }) => results.map(({ outcome }) => outcome));
    expect(new Set(outcomes)).toEqual(new Set(["pass"]));
  });

  test("a command that cannot allocate is named", async () => {
    const words = "generate --type 13 --size 8192 --precision z --out never.mtx".split(" ");
    expect(await limited(words, UNRESERVED)).toMatchObject(stopped(/^eigencheck: generate: out of memory: .*\n$/));
  });
});
