/** The worker process: it loads one target, then turns jobs into verdicts. Its arguments are the spec and the runner's pid. */
import { writeFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { InputError, messageOf } from "../../src/core/errors.js";
import type { Source } from "../cases/source.js";
import { FAMILIES, routineNames } from "../catalogue/routines.js";
import { findStep } from "../suites/index.js";
import { stepKey } from "../suites/step.js";
import { openTarget } from "../targets/open.js";
import type { Target } from "../targets/target.js";
import { Bench } from "./bench.js";
import { judge } from "./judge.js";
import { EVENT_DESCRIPTOR, type Job, type Offer, type WorkerEvent } from "./protocol.js";

function emit(event: WorkerEvent): void {
  writeFileSync(EVENT_DESCRIPTOR, `${JSON.stringify(event)}\n`);
}

function giveUp(error: unknown): void {
  emit({ kind: "fatal", message: error instanceof InputError ? error.message : `internal error: ${messageOf(error)}` });
}

/** libtmglib is loaded after the target, so that it gets the target's BLAS and gives the bits that it gave xeigtst. */
async function sourceOf({ source, tmglib }: Job): Promise<Source> {
  if (!tmglib || !("type" in source)) return source;
  const { tmglibMatrix } = await import("../xeigtst/tmglib.js");
  return { ...source, matrix: tmglibMatrix(tmglib, source).matrix };
}

async function work(target: Target, { lacking }: Offer, job: Job): Promise<void> {
  const bench = new Bench(await sourceOf(job), {
    lacks: (routine) => lacking[routine] ?? null,
    deathIn: (step) => job.deaths[stepKey(step)],
    async solve(step, problem) {
      emit({ kind: "call", step: stepKey(step) });
      try {
        return await target.solve(problem);
      } finally {
        emit({ kind: "return" });
      }
    },
  });
  for (const key of job.steps) {
    const { step } = findStep(key);
    const verdict = await judge(bench, key, job.source, job.standard);
    const attempt = await bench.attempt(step);
    const solution = job.sendValues && attempt.kind === "answered" ? attempt.solution : undefined;
    const answer = solution && { values: Array.from(solution.values ?? [], String), seconds: solution.seconds };
    emit({ kind: "verdict", verdict, answer });
    await bench.release(step);
  }
}

async function start(spec: string, runner: number): Promise<void> {
  // The watchdog must be up before any of the target's code runs, since even loading can hang.
  const watchdog = new Worker(new URL("./watchdog.js", import.meta.url), { workerData: runner });
  const target = await new Promise((online) => watchdog.once("message", online)).then(() =>
    openTarget(JSON.parse(spec)),
  );
  const reasons = FAMILIES.flatMap(routineNames).map((routine) => [routine, target.lacks(routine)]);
  const offer: Offer = {
    identity: target.identity,
    takesBlockSize: target.takesBlockSize === true,
    lacking: Object.fromEntries(reasons.filter(([, reason]) => reason)),
  };
  process.on("message", (job: Job) => work(target, offer, job).catch(giveUp));
  emit({ kind: "ready", ...offer });
}

await start(process.argv[2], Number(process.argv[3])).catch(giveUp);
