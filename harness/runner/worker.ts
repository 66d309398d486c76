/** The worker process: it loads one target, then turns jobs into verdicts. Its arguments are the spec and the runner's pid. */
import { writeFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { InputError, messageOf } from "../../src/core/errors.js";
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

async function work(target: Target, { lacking }: Offer, job: Job): Promise<void> {
  const bench = new Bench(job.source, {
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
    lacking: Object.fromEntries(reasons.filter(([, reason]) => reason)),
  };
  process.on("message", (job: Job) => work(target, offer, job).catch(giveUp));
  emit({ kind: "ready", ...offer });
}

await start(process.argv[2], Number(process.argv[3])).catch(giveUp);
