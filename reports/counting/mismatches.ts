import { counted } from "../text/numbers.js";
import { compare } from "./groups.js";

/** Cases that have the same id in two runs and not the same matrix. */
export class Mismatches {
  cases = 0;
  private first?: string;

  add(id: string): void {
    this.cases++;
    if (this.first === undefined || compare(id, this.first) < 0) this.first = id;
  }

  /** Undefined if there are none. */
  get sentence(): string | undefined {
    return (
      this.first &&
      `In ${counted(this.cases, "case")} the hashes of the matrix differ, so the same problem was not solved and nothing is compared. One is ${this.first}.`
    );
  }
}
