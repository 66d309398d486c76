/** The workers of a run. Targets take their turns, each on all the cores, since two libraries cannot share a process. */
import type { GivenUp } from "../../reports/record/schema.js";
import type { CaseReport } from "../judge/job.js";
import type { Batch } from "../plan/plan.js";
import type { TargetChoice } from "../targets/spec.js";
import { GivingUp } from "./give-up.js";
import type { Ready } from "./protocol.js";
import { Interrupted, type Settings, Supervisor } from "./supervisor.js";

export interface Work {
  readonly batches: Iterable<Batch>;
  /** The plan that they are part of. */
  readonly whole: Iterable<Batch>;
}

export interface Listener {
  report(target: TargetChoice, report: CaseReport): void;
  say(text: string): void;
}

export class Pool {
  /** For each target, a supervisor for each core. It starts its worker when it first gets work. */
  private readonly workers: readonly Supervisor[][];
  /** Those of trials. */
  private readonly extras: Supervisor[] = [];
  private isClosed = false;

  constructor(
    targets: readonly TargetChoice[],
    jobs: number,
    private readonly settings: Settings,
  ) {
    this.workers = targets.map((target, t) =>
      Array.from({ length: jobs }, (_, k) => new Supervisor(target, settings, t * jobs + k + 1)),
    );
  }

  /**
   * Starts every target once, so that one that cannot start stops the run before it begins. The first target gets `count`
   * workers at once.
   */
  async open(count: number): Promise<Ready[]> {
    const [first] = await Promise.all(this.workers[0].slice(0, count).map((worker) => worker.open()));
    const offers = [first];
    for (const [worker] of this.workers.slice(1)) offers.push(await worker.open());
    return offers;
  }

  /** `work` is by target. Returns the routines that were given up. */
  async run(work: readonly Work[], { report, say }: Listener): Promise<GivenUp[]> {
    const givenUp: GivenUp[] = [];
    for (const [k, workers] of this.workers.entries()) {
      const [{ batches, whole }, { target }, { settings }] = [work[k], workers[0], this];
      const newWorker = (): Supervisor => this.extraWorker(target);
      const givingUp = new GivingUp({ target: target.label, whole, settings, newWorker, say });
      const queue = batches[Symbol.iterator]();
      await Promise.all(
        workers.map(async (worker) => {
          for (let next = queue.next(); !next.done; next = queue.next())
            await runBatch(next.value, worker, givingUp, report);
          await worker.close();
        }),
      );
      givenUp.push(...givingUp.givenUp);
    }
    return givenUp;
  }

  /** Ends every worker. Work in progress fails with `Interrupted`. */
  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.workers.flat(), ...this.extras].map((worker) => worker.close()));
  }

  private extraWorker(target: TargetChoice): Supervisor {
    if (this.isClosed) throw new Interrupted();
    const worker = new Supervisor(target, this.settings, this.workers.flat().length + this.extras.length + 1);
    this.extras.push(worker);
    return worker;
  }
}

/** Whenever something is given up, the rest of the batch begins again without it. */
async function runBatch(
  batch: Batch,
  worker: Supervisor,
  givingUp: GivingUp,
  report: Listener["report"],
): Promise<void> {
  const { source, steps } = givingUp.admit(batch);
  if (steps.length === 0) return;
  const { count } = givingUp;
  let done = 0;
  let trial: Promise<void> | undefined;
  const judged = (each: CaseReport): void => {
    report(worker.target, each);
    trial = givingUp.note({ source, step: steps[done++] }, each.line);
  };
  const goesOn = async (): Promise<boolean> => {
    await trial;
    return givingUp.count === count;
  };
  await worker.run({ source, steps }, judged, { deaths: givingUp.deathsOn(batch), goesOn });
  await runBatch({ source, steps: steps.slice(done) }, worker, givingUp, report);
}
