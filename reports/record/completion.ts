import { counted, listed } from "../text/numbers.js";
import { RecordError } from "./layout.js";
import type { EndEntry, Entry, GivenUp } from "./schema.js";

/** A line of a record that cannot be used. */
export interface Damage {
  readonly file: string;
  readonly line: number;
  readonly problem: string;
}

export const describeDamage = ({ file, line, problem }: Damage): string => `${file}:${line}: ${problem}`;

const DAMAGE_KEPT = 10;

/** How far a run got, and how much of that its record still holds. */
export class Completion {
  cases = 0;
  end?: EndEntry;
  damagedLines = 0;
  /** The first few. */
  readonly damage: Damage[] = [];
  /** Even the lines that could be read may have been altered. */
  isCorrupt = false;

  constructor(private readonly planned: number) {}

  add(entry: Entry): void {
    if (entry.kind === "end") this.end = entry;
    else this.cases++;
  }

  addDamage(damage: Damage): void {
    if (this.damagedLines++ < DAMAGE_KEPT) this.damage.push(damage);
  }

  get givenUp(): readonly GivenUp[] {
    return this.end?.givenUp ?? [];
  }

  /** The cases of the routines that were given up. */
  get notRun(): number {
    return this.givenUp.reduce((sum, { cases }) => sum + cases, 0);
  }

  /** The run came to its end, and its record accounts for every case. */
  get finished(): boolean {
    return this.end !== undefined && this.damagedLines === 0 && this.cases + this.notRun === this.planned;
  }

  get complete(): boolean {
    return this.finished && this.notRun === 0;
  }

  /** `name` says what the run was wanted as. */
  require(name: string): void {
    if (this.complete) return;
    const routines = listed(this.givenUp.map(({ routine }) => routine));
    const remedy =
      this.damagedLines > 0
        ? `Its record has ${counted(this.damagedLines, "damaged line")} (${describeDamage(this.damage[0])}). Mend it with run --resume`
        : this.finished
          ? `It gave up on ${routines}. Run it again with a target that returns, or with other --routines`
          : "Finish it with run --resume";
    throw new RecordError(`${name} is incomplete, with ${this.cases} of ${this.planned} cases done. ${remedy}`);
  }
}
