/** One worker at a time for one target. When the worker dies, the death is pinned on a step and a new one carries on. */
import type { Failure } from "../../reports/record/schema.js";
import { InputError } from "../../src/core/errors.js";
import { MAX_ORDER } from "../../src/core/matrix.js";
import type { Batch } from "../cases/plan.js";
import { stepKey } from "../suites/step.js";
import type { TargetChoice } from "../targets/spec.js";
import type { Standard } from "./judge.js";
import type { Finding, Ready } from "./protocol.js";
import { WorkerProcess } from "./worker-process.js";

export interface Settings extends Standard {
  /** Seconds for one call. If absent, it grows with the order. */
  readonly timeout?: number;
  /** In place of the usual growth with the order. */
  patience?(order: number): number;
  readonly sendValues?: boolean;
  readonly sendAttempt?: boolean;
  readonly tmglib?: string;
  /** Each answer is also compared with this target's. */
  readonly reference?: TargetChoice;
}

const DEFAULT_SECONDS = 30;

/** Tens of times what the slowest routine of the reference LAPACK takes, so that a busy machine raises no false alarm. */
function secondsAllowed({ timeout, patience }: Settings, order: number): number {
  return timeout ?? patience?.(order) ?? DEFAULT_SECONDS * Math.max(1, (Math.min(order, MAX_ORDER) / 500) ** 3);
}

/** The lane was closed with work still to do. */
export class Interrupted extends Error {
  override readonly name = "Interrupted";
}

export class Lane {
  private worker?: WorkerProcess;
  private closed = false;

  constructor(
    readonly target: TargetChoice,
    private readonly settings: Settings,
  ) {}

  /** Starts a worker and returns what the target offers. */
  async open(): Promise<Ready> {
    return (await this.start()).offer;
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.worker?.stop();
  }

  async run({ source, steps }: Batch, report: (finding: Finding) => void): Promise<void> {
    const { thresh, strict, tmglib, sendValues, sendAttempt } = this.settings;
    const seconds = secondsAllowed(this.settings, source.order);
    const remaining = steps.map(stepKey);
    const deaths: Record<string, Failure> = {};
    let retried: string | undefined;
    while (remaining.length > 0) {
      const worker = this.worker ?? (await this.start()).worker;
      worker.send({
        source,
        steps: remaining,
        deaths,
        standard: { thresh, strict },
        sendValues,
        sendAttempt,
        seconds,
        tmglib,
      });
      const death = await this.follow(worker, remaining, seconds, report);
      if (!death) return;
      this.worker = undefined;
      const [current] = remaining;
      if (death.step) deaths[death.step] = death.failure;
      // Between calls the cause may lie outside the case, so it gets a second, fresh worker before it takes the blame.
      else if (retried !== current) retried = current;
      else if (!deaths[current])
        deaths[current] = { ...death.failure, cause: `${death.failure.cause}, twice, between calls` };
      else throw new InputError(`${this.target.label}: workers keep dying without a call: ${death.failure.cause}`);
    }
  }

  /** Reports verdicts, taking their steps off `remaining`, until none is left or the worker dies. */
  private async follow(
    worker: WorkerProcess,
    remaining: string[],
    seconds: number,
    report: (finding: Finding) => void,
  ): Promise<{ step?: string; failure: Failure } | null> {
    let step: string | undefined;
    while (remaining.length > 0) {
      const event = worker.waiting() ?? (await worker.next(step ? seconds : undefined));
      if (this.closed) throw new Interrupted();
      if (event.kind === "death") return { step, failure: event.failure };
      if (event.kind === "fatal") throw new InputError(`${this.target.label}: ${remaining[0]}: ${event.message}`);
      step = event.kind === "call" ? event.step : undefined;
      if (event.kind === "verdict") {
        remaining.shift();
        report(event);
      }
    }
    return null;
  }

  private async start(): Promise<{ worker: WorkerProcess; offer: Ready }> {
    if (this.closed) throw new Interrupted();
    const worker = new WorkerProcess(this.target.spec, this.settings.reference?.spec);
    this.worker = worker;
    const event = await worker.next(Math.max(DEFAULT_SECONDS, this.settings.timeout ?? 0));
    if (this.closed) throw new Interrupted();
    if (event.kind === "ready") return { worker, offer: event };
    if (event.kind === "fatal") throw new InputError(event.message);
    const why =
      event.kind === "death" ? [event.failure.cause, event.failure.detail].filter(Boolean).join("; ") : event.kind;
    const hint = this.target.spec.kind === "exec" ? ". A program must greet first, and flush its output" : "";
    throw new InputError(`${this.target.label} cannot start: ${why}${hint}`);
  }
}
