/** Runs a reproducer as its reader would, so that no report promises what its program does not show. */
import { spawn } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ReproducerTrial } from "../../../reports/hunt.js";
import { AWAY_FROM_TERMINAL, confine } from "../../workers/kill.js";
import type { Reproducer } from "./confirmed-failure.js";

/** Undefined if there is no such program. Ctrl-C and the deadline end it. */
function statusOf(
  [command, ...words]: readonly string[],
  options: { cwd: string; env?: NodeJS.ProcessEnv },
  signal: AbortSignal,
): Promise<{ status: number | null; output: string } | undefined> {
  const child = spawn(command, words, { ...options, stdio: ["ignore", "pipe", "pipe"], ...AWAY_FROM_TERMINAL });
  const stop = confine(child);
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (text) => {
      output = (output + text).slice(-2000);
    });
  if (signal.aborted) stop();
  signal.addEventListener("abort", stop);
  return new Promise<Awaited<ReturnType<typeof statusOf>>>((ended) => {
    child.once("error", () => ended(undefined));
    child.once("close", (status) => ended({ status, output }));
  }).finally(() => signal.removeEventListener("abort", stop));
}

const notRun = (why: string): ReproducerTrial => ({ shows: null, remark: `The reproducer was not run: ${why}.` });
const OUT_OF_TIME = notRun("the time ran out");

/** What the loader or Node says when a program cannot start. */
const CANNOT_START =
  /.*(error while loading shared|symbol lookup error|ERR_MODULE_NOT_FOUND|spawnSync \S+ ENOENT|SyntaxError).*/;

async function tried(
  reproducer: Reproducer,
  cwd: string,
  seconds: number,
  signal: AbortSignal,
): Promise<ReproducerTrial> {
  const { build, run, environment } = reproducer;
  const built = build && (await statusOf(build, { cwd }, signal));
  if (signal.aborted) return OUT_OF_TIME;
  if (build && !built) return notRun(`there is no C compiler (${build[0]})`);
  if (built && built.status !== 0)
    return notRun(`it does not build (${/.*(error|undefined).*/.exec(built.output)?.[0].trim()})`);
  const patience = new AbortController();
  const stop = (): void => patience.abort();
  // A script has no alarm of its own.
  const timer = setTimeout(stop, 1000 * (seconds + 2));
  signal.addEventListener("abort", stop);
  const words = run[0] === "node" ? run.with(0, process.execPath) : run;
  const ran = await statusOf(words, { cwd, env: { ...process.env, ...environment } }, patience.signal);
  clearTimeout(timer);
  signal.removeEventListener("abort", stop);
  if (signal.aborted) return OUT_OF_TIME;
  const obstacle = ran ? CANNOT_START.exec(ran.output)?.[0].trim() : "its program is missing";
  if (!ran || obstacle) return notRun(`it cannot start (${obstacle})`);
  if (ran.status === 0)
    return { shows: false, remark: "The reproducer was run, and it does not show the fault. Use the replay command." };
  if (ran.status === 2 && ran.output.includes("cannot judge"))
    return {
      shows: false,
      remark: "The reproducer makes the call, but cannot judge its answer, so it does not show the fault.",
    };
  return { shows: true, remark: "The reproducer was run, and it shows the fault." };
}

/** Its files are in `folder`. A C program is built elsewhere, so that no binary is left there. */
export async function tryReproducer(
  reproducer: Reproducer,
  folder: string,
  seconds: number,
  signal: AbortSignal,
): Promise<ReproducerTrial> {
  if (reproducer.obstacle) return notRun(reproducer.obstacle);
  if (!reproducer.build) return tried(reproducer, folder, seconds, signal);
  const scratch = mkdtempSync(join(tmpdir(), "eigencheck-"));
  try {
    for (const name of Object.keys(reproducer.files)) copyFileSync(join(folder, name), join(scratch, name));
    return await tried(reproducer, scratch, seconds, signal);
  } finally {
    // Windows holds a program's file for a moment after it has ended.
    rmSync(scratch, { recursive: true, force: true, maxRetries: 10 });
  }
}
