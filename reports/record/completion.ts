import { RecordError } from "./layout.js";
import type { EndEntry, Entry } from "./schema.js";

/** How far a run got. */
export class Completion {
  cases = 0;
  end?: EndEntry;

  constructor(private readonly planned: number) {}

  add(entry: Entry): void {
    if (entry.kind === "end") this.end = entry;
    else this.cases++;
  }

  get complete(): boolean {
    return this.end !== undefined && this.cases === this.planned;
  }

  /** `name` says what the run was wanted as. */
  require(name: string): void {
    if (this.complete) return;
    throw new RecordError(
      `${name} is incomplete, with ${this.cases} of ${this.planned} cases done. Finish it with run --resume`,
    );
  }
}
