import type { CaseEntry } from "../record/schema.js";
import { byBadness, type Example } from "./score.js";

/** The record holds them all. */
const EXAMPLES_KEPT = 20;

/** The failures of one routine that have one cause: the same test, or the same error. */
export class Cause {
  cases = 0;
  /** Types, families or files. */
  readonly matrices = new Set<CaseEntry["matrix"]>();
  readonly orders = new Set<number>();
  /** The worst first. */
  readonly examples: Example[] = [];

  constructor(readonly title: string) {}

  add(example: Example): void {
    this.cases++;
    this.matrices.add(example.entry.matrix);
    this.orders.add(example.entry.order);
    this.examples.push(example);
    this.examples.sort(byBadness).splice(EXAMPLES_KEPT);
  }

  get worst(): Example {
    return this.examples[0];
  }
}
