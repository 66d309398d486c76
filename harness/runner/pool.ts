/** The lanes of a run. Targets take their turns, each on all the cores, since two libraries cannot share a process. */
import type { Batch } from "../cases/plan.js";
import type { TargetChoice } from "../targets/spec.js";
import { Lane, type Settings } from "./lane.js";
import type { Finding, Ready } from "./protocol.js";

export class Pool {
  /** For each target, its lanes. A lane starts its worker when it first gets work. */
  private readonly lanes: readonly Lane[][];

  constructor(targets: readonly TargetChoice[], jobs: number, settings: Settings) {
    this.lanes = targets.map((target) => Array.from({ length: jobs }, () => new Lane(target, settings)));
  }

  /**
   * Starts every target once, so that one that cannot start stops the run before it begins. The first target gets `lanes`
   * workers at once.
   */
  async open(lanes: number): Promise<Ready[]> {
    const [first] = await Promise.all(this.lanes[0].slice(0, lanes).map((lane) => lane.open()));
    const offers = [first];
    for (const [lane] of this.lanes.slice(1)) offers.push(await lane.open());
    return offers;
  }

  /** `plans` has the batches for each target. */
  async run(
    plans: readonly Iterable<Batch>[],
    report: (target: TargetChoice, finding: Finding) => void,
  ): Promise<void> {
    for (const [target, lanes] of this.lanes.entries()) {
      const queue = plans[target][Symbol.iterator]();
      await Promise.all(
        lanes.map(async (lane) => {
          for (let next = queue.next(); !next.done; next = queue.next()) {
            await lane.run(next.value, (finding) => report(lane.target, finding));
          }
          await lane.close();
        }),
      );
    }
  }

  /** Ends every worker. Work in progress fails with `Interrupted`. */
  async close(): Promise<void> {
    await Promise.all(this.lanes.flat().map((lane) => lane.close()));
  }
}
