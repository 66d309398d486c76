import { Spread, testTitle } from "../counting/describe-results.js";
import { Groups } from "../counting/groups.js";
import { byBadness } from "../counting/score.js";
import { type Ruling, STANDINGS, type Standing } from "../policy/policy.js";
import { errorOf, worseFirst } from "../record/results.js";
import type { Failure, RunHeader } from "../record/schema.js";

/** The failures of one routine that have one cause: the same test, or the same error. */
export class Cause extends Spread {
  /** The worst first. The record holds them all. */
  readonly examples: Ruling[] = [];

  constructor(readonly title: string) {
    super();
  }

  add(example: Ruling, examplesKept: number): void {
    this.include(example.entry);
    const place = this.examples.findLastIndex((other) => byBadness(other, example) <= 0) + 1;
    this.examples.splice(place, 0, example);
    this.examples.splice(examplesKept);
  }

  get worst(): Ruling {
    return this.examples[0];
  }
}

/** The causes share room for this many examples, but each keeps a few. */
const EXAMPLES_OF_ALL = 2048;
const EXAMPLES_OF_EACH = 4;

/** All the causes of a run, by their standing. */
export class Causes {
  private readonly groups = new Groups<Cause>();
  private count = 0;
  private kept = EXAMPLES_OF_ALL;

  /** With no answer, now or in the baseline, the checks of a case share one cause and it is counted once. */
  addCase(rulings: readonly Ruling[], tests: RunHeader["tests"]): void {
    const shared = new Map<Standing, Ruling>();
    const errorIn = (ruling: Ruling): Failure | undefined =>
      errorOf(ruling) ?? (ruling.standing === "fixed" && ruling.before ? errorOf(ruling.before) : undefined);
    for (const ruling of rulings) {
      const other = shared.get(ruling.standing);
      if (!errorIn(ruling)) this.add(testTitle(tests, ruling.entry, ruling.result), ruling);
      else if (!other || worseFirst(ruling.result, other.result) < 0) shared.set(ruling.standing, ruling);
    }
    for (const ruling of shared.values()) this.add(errorIn(ruling)?.cause ?? "", ruling);
  }

  private add(title: string, ruling: Ruling): void {
    const { standing, entry } = ruling;
    const cause = this.groups.at([standing, entry.target, entry.routine, title], () => new Cause(title));
    if (cause.cases === 0 && ++this.count * this.kept > EXAMPLES_OF_ALL && this.kept > EXAMPLES_OF_EACH) {
      this.kept /= 2;
      for (const { examples } of this.groups.sorted()) examples.splice(this.kept);
    }
    cause.add(ruling, this.kept);
  }

  /** For each standing that has any, its causes with the worst first. */
  sorted(): { standing: Standing; causes: Cause[] }[] {
    const all = this.groups.sorted().sort((a, b) => byBadness(a.worst, b.worst));
    return STANDINGS.map((standing) => ({
      standing,
      causes: all.filter(({ worst }) => worst.standing === standing),
    })).filter(({ causes }) => causes.length > 0);
  }
}
