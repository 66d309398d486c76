/** The workers of a run. Targets take their turns, each on all the cores, since two libraries cannot share a process. */
import type { Batch } from "../plan/plan.js";
import type { TargetChoice } from "../targets/spec.js";
import type { Ready } from "./protocol.js";
import { Interrupted, type Settings, Supervisor } from "./supervisor.js";

export class Pool {
  /** For each target, a supervisor for each core. It starts its worker when it first gets work. */
  private readonly workers: readonly Supervisor[][];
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

  /** `plans` has the batches for each target. `runBatch` is also given the target's position. */
  async run(
    plans: readonly Iterable<Batch>[],
    runBatch: (batch: Batch, worker: Supervisor, target: number) => Promise<void>,
  ): Promise<void> {
    for (const [target, workers] of this.workers.entries()) {
      const queue = plans[target][Symbol.iterator]();
      await Promise.all(
        workers.map(async (worker) => {
          for (let next = queue.next(); !next.done; next = queue.next()) {
            await runBatch(next.value, worker, target);
          }
          await worker.close();
        }),
      );
    }
  }

  /** One more than the cores have, for work beside the plan. */
  extraWorker(target: TargetChoice): Supervisor {
    if (this.isClosed) throw new Interrupted();
    const worker = new Supervisor(target, this.settings, this.workers.flat().length + this.extras.length + 1);
    this.extras.push(worker);
    return worker;
  }

  /** Ends every worker. Work in progress fails with `Interrupted`. */
  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.workers.flat(), ...this.extras].map((worker) => worker.close()));
  }
}
