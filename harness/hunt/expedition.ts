/** The workers and the clock of one hunt. At the deadline every worker is ended, whatever it is doing. */
import { LONGEST_DELAY } from "../runner/kill.js";
import { Interrupted, Lane, type Settings } from "../runner/lane.js";
import type { Ready } from "../runner/protocol.js";
import { parseTarget, type TargetChoice } from "../targets/spec.js";
import type { Probe } from "./climb.js";
import type { Witnesses } from "./confirm.js";
import { type Observation, observe, type Trial } from "./trial.js";

/** For one call of order up to 40: thousands of times what a routine takes. Confirmation waits longer. */
const SEARCH_SECONDS = 1;
const CONFIRMING_SECONDS = 4;
const patience =
  (seconds: number) =>
  (order: number): number =>
    seconds * Math.max(1, (order / 40) ** 3);

/** For writing the summary and leaving. */
const LEAVING_MILLISECONDS = 250;

export class Expedition implements Witnesses {
  readonly thresh: number;
  trials = 0;
  /** The highest ratio of a call that passed. */
  highest = 0;
  /** On the clock of `performance.now`, which starts with the process. */
  private readonly deadline: number;
  /** What a confirmation is expected to take. */
  private reserve = 0;
  private isOver = false;
  private readonly lanes = new Set<Lane>();
  private readonly own: Lane;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly timer: NodeJS.Timeout;

  constructor(
    readonly target: TargetChoice,
    private readonly settings: Settings,
    seconds: number,
    signal: AbortSignal,
  ) {
    this.thresh = settings.thresh;
    this.deadline = 1000 * seconds - LEAVING_MILLISECONDS;
    this.timer = setTimeout(() => this.end(), Math.min(Math.max(this.deadline - performance.now(), 0), LONGEST_DELAY));
    signal.addEventListener("abort", () => this.end());
    this.own = this.kept(new Lane(parseTarget("builtin"), settings));
  }

  /** A lane for searching, and what its target offers. */
  async open(): Promise<{ lane: Lane; offer: Ready }> {
    const [lane, started] = [
      this.kept(new Lane(this.target, { ...this.settings, patience: patience(SEARCH_SECONDS) })),
      performance.now(),
    ];
    const offer = await lane.open();
    this.reserve = Math.max(this.reserve, 4 * (performance.now() - started));
    return { lane, offer };
  }

  /** It stops early enough to leave `shares` times what a confirmation takes. */
  probe(lane: Lane, shares: number): Probe {
    return async (trial) => {
      if (!this.hasTime(shares)) return undefined;
      const observation = await observe(lane, trial);
      if (observation.entry) this.trials++;
      if (!observation.symptom) this.highest = Math.max(this.highest, observation.score);
      return observation;
    };
  }

  hasTime(shares: number): boolean {
    return !this.isOver && performance.now() < this.deadline - shares * Math.min(this.reserve, this.deadline / 4);
  }

  readonly tick = (): void => {
    if (!this.hasTime(0)) throw new Interrupted();
  };

  readonly builtin = (trial: Trial): Promise<Observation> => {
    const next = this.queue.then(() => observe(this.own, trial));
    this.queue = next.catch(() => {});
    return next;
  };

  async fresh<Value>(use: (lane: Lane) => Promise<Value>): Promise<Value> {
    const lane = this.kept(
      new Lane(this.target, { ...this.settings, patience: patience(CONFIRMING_SECONDS), sendAttempt: true }),
    );
    try {
      return await use(lane);
    } finally {
      this.lanes.delete(lane);
      await lane.close();
    }
  }

  /** Work in progress fails with `Interrupted`. */
  async end(): Promise<void> {
    this.isOver = true;
    clearTimeout(this.timer);
    await Promise.all([...this.lanes].map((lane) => lane.close()));
  }

  private kept(lane: Lane): Lane {
    if (this.isOver) throw new Interrupted();
    this.lanes.add(lane);
    return lane;
  }
}
