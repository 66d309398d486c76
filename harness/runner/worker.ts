/** The worker process: it loads one target, then turns jobs into verdicts. Its arguments are the specs and the runner's pid. */
import { writeFileSync } from "node:fs";
import { serialize } from "node:v8";
import { Worker } from "node:worker_threads";
import { InputError, messageOf } from "../../src/core/errors.js";
import type { Source } from "../cases/source.js";
import { built } from "../package.js";
import { findStep } from "../suites/index.js";
import { stepKey } from "../suites/step.js";
import { lackIn, type Offer, offerOf } from "../targets/offer.js";
import { openTarget } from "../targets/open.js";
import type { TargetSpec } from "../targets/spec.js";
import type { Target } from "../targets/target.js";
import { Bench } from "./bench.js";
import { compared } from "./comparison.js";
import { judge } from "./judge.js";
import { EVENT_DESCRIPTOR, type Job, type WorkerEvent } from "./protocol.js";
import { Reference } from "./reference.js";

let held = "";

/** A held event goes out with the next that is not. Waking the runner costs more than a small case does. */
function emit(event: WorkerEvent, isHeld: boolean = false): void {
  held += `${JSON.stringify(event)}\n`;
  if (!isHeld) flush();
}

function flush(): void {
  if (held) writeFileSync(EVENT_DESCRIPTOR, held);
  held = "";
}

/** While "return" is held the call's clock runs on, so the checks must be quick beside the time allowed. */
const mayHold = ({ source, seconds }: Job): boolean => source.order <= 150 && seconds >= 1;

function giveUp(error: unknown): void {
  emit({ kind: "fatal", message: error instanceof InputError ? error.message : `internal error: ${messageOf(error)}` });
}

/** libtmglib is loaded after the target, so that it gets the target's BLAS and gives the bits that it gave xeigtst. */
async function sourceOf({ source, tmglib }: Job): Promise<Source> {
  if (!tmglib || !("type" in source)) return source;
  const { tmglibMatrix } = await import("../xeigtst/tmglib.js");
  return { ...source, matrix: tmglibMatrix(tmglib, source).matrix };
}

async function work(target: Target, offer: Offer, job: Job, reference?: Reference): Promise<void> {
  const isHeld = mayHold(job) && !reference;
  const bench = new Bench(await sourceOf(job), {
    lacks: (family, precision) => lackIn(offer, family, precision),
    deathIn: (step) => job.deaths[stepKey(step)],
    async solve(step, problem) {
      emit({ kind: "call", step: stepKey(step) });
      try {
        return await target.solve(problem);
      } finally {
        emit({ kind: "return" }, isHeld);
      }
    },
  });
  for (const key of job.steps) {
    const { step } = findStep(key);
    let verdict = await judge(bench, key, job.source, job.standard);
    const attempt = await bench.attempt(step);
    if (reference && verdict.kind === "case" && attempt.kind !== "skipped") {
      verdict = compared(verdict, attempt, await reference.solve(attempt.problem, job.seconds), job.standard);
    }
    const solution = job.sendValues && attempt.kind === "answered" ? attempt.solution : undefined;
    const answer = solution && { values: Array.from(solution.values ?? [], String), seconds: solution.seconds };
    const whole = job.sendAttempt && attempt.kind !== "skipped" ? serialize(attempt).toString("base64") : undefined;
    emit({ kind: "verdict", verdict, answer, attempt: whole }, isHeld);
    await bench.release(step);
  }
  flush();
}

async function start(specs: { spec: TargetSpec; reference?: TargetSpec }, runner: number): Promise<void> {
  // The watchdog must be up before any of the target's code runs, since even loading can hang.
  const watchdog = new Worker(built("programs/watchdog.js"), { workerData: runner });
  const target = await new Promise((online) => watchdog.once("message", online)).then(() => openTarget(specs.spec));
  const offer = offerOf(target);
  const reference = specs.reference && new Reference(specs.reference);
  const identity = (await reference?.open())?.identity;
  process.on("message", (job: Job) => work(target, offer, job, reference).catch(giveUp));
  emit({ kind: "ready", ...offer, reference: identity });
}

await start(JSON.parse(process.argv[2]), Number(process.argv[3])).catch(giveUp);
