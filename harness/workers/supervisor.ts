/** One worker at a time for one target. When the worker dies, the death is pinned on a step and a new one carries on. */
import type { Failure } from "../../reports/record/schema.js";
import { InputError } from "../../src/core/errors.js";
import type { CaseReport } from "../judge/job.js";
import { type JobSettings, jobOf } from "../plan/job.js";
import type { Batch } from "../plan/plan.js";
import { Trace, type TracePlace } from "../targets/exec/trace.js";
import type { TargetChoice } from "../targets/spec.js";
import type { Ready } from "./protocol.js";
import { WorkerProcess } from "./worker-process.js";

export interface Settings extends JobSettings {
  /** Each answer is also compared with this target's. */
  readonly reference?: TargetChoice;
  /** The file to which the conversation with a program is appended. */
  readonly trace?: string;
}

const STARTING_SECONDS = 30;

/** For a target that does not start in that time. */
const HINTS: Partial<Record<TargetChoice["spec"]["kind"], string>> = {
  exec: ". A program must greet first, and flush its output",
  bridge: ". The command must start the bridge without asking for a password. If it is only slow, raise --timeout",
};

/** A supervisor was closed with work still to do. */
export class Interrupted extends Error {
  override readonly name = "Interrupted";
}

/** How one batch is run. */
export interface Terms {
  /** By step: the calls that are taken to end so, and are not made. */
  readonly deaths?: Readonly<Record<string, Failure>>;
  /** For one call, in place of the job's. */
  readonly seconds?: number;
  /** Asked after each case. If not, the rest of the batch is left. */
  goesOn?(): Promise<boolean>;
}

export class Supervisor {
  private worker?: WorkerProcess;
  private closed = false;
  private isFirst = true;
  private readonly trace?: TracePlace;

  /** `number` marks its lines in a trace. */
  constructor(
    readonly target: TargetChoice,
    private readonly settings: Settings,
    number: number = 1,
  ) {
    if (settings.trace && target.spec.kind === "exec") this.trace = { file: settings.trace, worker: number };
  }

  /** Starts a worker and returns what the target offers. */
  async open(): Promise<Ready> {
    return (await this.start()).offer;
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.worker?.stop();
  }

  async run(batch: Batch, report: (report: CaseReport) => void, terms: Terms = {}): Promise<void> {
    const job = jobOf(batch, this.settings);
    const remaining = [...job.steps];
    const deaths: Record<string, Failure> = { ...terms.deaths };
    let retried: string | undefined;
    while (remaining.length > 0) {
      const worker = this.worker ?? (await this.start()).worker;
      worker.send({ job: { ...job, steps: remaining }, deaths });
      const death = await this.follow(worker, remaining, terms.seconds ?? job.seconds, report, terms.goesOn);
      if (!death) return;
      this.noteDeath(death.failure);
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

  /** Runs one batch, and collects its cases. */
  async collect(batch: Batch): Promise<CaseReport[]> {
    const reports: CaseReport[] = [];
    await this.run(batch, (report) => reports.push(report));
    return reports;
  }

  /** Reports cases, taking their steps off `remaining`, until none is left or the worker dies. */
  private async follow(
    worker: WorkerProcess,
    remaining: string[],
    seconds: number,
    report: (report: CaseReport) => void,
    goesOn: Terms["goesOn"],
  ): Promise<{ step?: string; failure: Failure } | null> {
    let call: { step: string; seconds?: number } | undefined;
    while (remaining.length > 0) {
      const limit: number | undefined = call && Math.min(call.seconds ?? seconds, seconds);
      const event = worker.waiting() ?? (await worker.next(limit));
      if (this.closed) throw new Interrupted();
      if (event.kind === "death") return { step: call?.step, failure: event.failure };
      if (event.kind === "fatal") throw new InputError(`${this.target.label}: ${remaining[0]}: ${event.message}`);
      call = event.kind === "call" ? event : undefined;
      if (event.kind === "judged") {
        remaining.shift();
        report(event);
        if (goesOn && !(await goesOn()) && remaining.length > 0) {
          await worker.stop();
          this.worker = undefined;
          break;
        }
      }
    }
    return null;
  }

  private noteDeath({ cause }: Failure): void {
    if (this.trace) new Trace(this.trace).note(`${cause}, and is stopped with its worker`);
  }

  private async start(): Promise<{ worker: WorkerProcess; offer: Ready }> {
    if (this.closed) throw new Interrupted();
    const { target, settings, trace, isFirst } = this;
    const worker = new WorkerProcess({ spec: target.spec, reference: settings.reference?.spec, trace, isFirst });
    [this.worker, this.isFirst] = [worker, false];
    const event = await worker.next(Math.max(STARTING_SECONDS, this.settings.timeout ?? 0));
    if (this.closed) throw new Interrupted();
    if (event.kind === "ready") return { worker, offer: event };
    if (event.kind === "fatal") throw new InputError(event.message);
    if (event.kind === "death") this.noteDeath(event.failure);
    const why =
      event.kind === "death" ? [event.failure.cause, event.failure.detail].filter(Boolean).join("; ") : event.kind;
    const hint = HINTS[this.target.spec.kind] ?? "";
    throw new InputError(`${this.target.label} cannot start: ${why}${hint}`);
  }
}
