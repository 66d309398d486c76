/**
 * Which failures an older eigencheck could not have seen. A baseline lacks a case either because its run was narrower,
 * and then the failure is new, or because its eigencheck did not test it.
 */

import picomatch from "picomatch";
import { variantOf } from "../counting/describe-results.js";
import type { Example } from "../counting/score.js";
import { isComparison } from "../faults/circumstances.js";
import { linesOf } from "../record/lines.js";
import type { RunRecord } from "../record/reader.js";
import { errorOf, hidChecks, isSideEffect, strayWriteOf } from "../record/results.js";
import type { CaseEntry, RunHeader } from "../record/schema.js";
import { counterpart } from "./change.js";

type Release = NonNullable<RunHeader["release"]>;

const words = (text: string): string[] => text.split(/\s+/);
const FIRST_SUITES = words("sep drivers two-stage band hard davidson dmrg arguments");

/** The eigencheck that wrote the records without a `release`. */
const FIRST_RELEASE: Release = {
  suites: FIRST_SUITES,
  families: words(`wilkinson glued-wilkinson clement one-two-one legendre laguerre hermite zero-diagonal graded-down
    graded-up tight-clusters perturbed-identity low-rank arrowhead all-ones nine-point five-point random-sparse
    particle-ring particle-well particle-zigzag particle-ladder spins-heisenberg spins-dimer spins-random
    spins-mean-field spins-truncated`),
  presets: {
    quick: { suites: FIRST_SUITES.slice(0, 5), sizes: [2, 33] },
    default: { suites: FIRST_SUITES.slice(0, 7), sizes: [0, 1, 2, 3, 5, 20, 40, 70, 132] },
    narrowed: { suites: FIRST_SUITES.slice(0, 7), sizes: [] },
    nightly: {
      suites: FIRST_SUITES,
      sizes: [0, 1, 2, 3, 4, 5, 7, 10, 16, 20, 25, 26, 32, 33, 40, 50, 64, 65, 70, 100, 128, 132, 200],
    },
  },
};

const releaseOf = ({ release = FIRST_RELEASE }: RunHeader): Release => release;
const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

const cameLater = (item: unknown, was: readonly unknown[], is: readonly unknown[]): boolean =>
  is.includes(item) && !was.includes(item);

/** The suites of a run that a file of known failures was not made for, and that the user has not named. */
export function suitesAfter(madeFor: readonly string[] | undefined, now: RunHeader): string[] {
  const { suites } = now.options;
  const [preset] = Object.entries(releaseOf(now).presets).find(([, each]) => isSame(each.suites, suites)) ?? [];
  if (!preset) return [];
  const had = [...(FIRST_RELEASE.presets[preset]?.suites ?? []), ...(madeFor ?? [])];
  return suites.filter((suite) => !had.includes(suite));
}

/** Whether the first release, in a case that it had, could not have seen this failure. */
export const isAfterFirstRelease = ({ entry, result }: Example): boolean =>
  result.check === "floating-point-mode" ||
  (entry.results[0].check === "stray-write" && result.check !== "stray-write");

/** The first release had this suite, but not the routines for pencils in it. */
export const isOfLaterRoutine = ({ entry: { suite, family } }: Example): boolean =>
  suite === "arguments" && /gv|gst|pbstf/.test(family);

export class OlderRelease {
  private readonly before: RunHeader;
  private readonly steps: ReadonlySet<string>;
  private readonly isAnother: boolean;
  private readonly isSelected: (routine: string) => boolean;
  private lacked?: ReadonlySet<string>;

  constructor(
    private readonly baseline: RunRecord,
    private readonly now: RunHeader,
  ) {
    const before = baseline.header;
    this.before = before;
    this.steps = new Set(before.tests.map(({ family, variant }) => `${family}:${variant}`));
    const marks = (header: RunHeader): unknown[] => [
      header.eigencheck,
      releaseOf(header),
      header.routines,
      header.checks,
    ];
    this.isAnother = !isSame(marks(before), marks(now));
    this.isSelected = picomatch([...before.options.routines], { nocase: true });
  }

  /** `earlier` is the same case in the baseline. */
  lacksCheck({ entry, result }: Example, earlier: CaseEntry): boolean {
    const error = errorOf({ entry, result });
    if (isSideEffect(result.check) && result.check !== "stray-write")
      return !this.before.checks.some(({ name }) => name === result.check);
    // The stray write also hid an answer of the wrong shape, but not an INFO.
    if (error)
      return (
        hidChecks(earlier) && !error.cause.startsWith("INFO") && ![undefined, error.cause].includes(strayWriteOf(error))
      );
    if (isComparison(result) && this.before.options.reference === undefined) return false;
    return !counterpart({ entry, result }, earlier);
  }

  /** Of a case that the baseline has no line for. `target` is its label there. */
  lacksCase(entry: CaseEntry, target: string): boolean {
    const [{ before }, { suite, routine, matrix, family }] = [this, entry];
    const [{ suites, families }, today] = [releaseOf(before), releaseOf(this.now)];
    if (cameLater(suite, suites, today.suites) || cameLater(matrix, families, today.families)) return true;
    if (cameLater(routine, before.routines, this.now.routines)) return true;
    if (this.wasLacked(entry, target) || this.isWidened(entry)) return false;
    return this.isAnother || !this.steps.has(`${family}:${variantOf(entry)}`);
  }

  /** Whether the case is in this run only because the user asked for more than the baseline had. */
  private isWidened({ routine, suite, precision, matrix, order }: CaseEntry): boolean {
    const [before, after] = [this.before.options, this.now.options];
    const isAdded = (
      list: "suites" | "sizes" | "precisions" | "types" | "families" | "files",
      item: unknown,
    ): boolean => cameLater(item, before[list], after[list]);
    const presets = Object.entries(releaseOf(this.before).presets);
    const hasGrown = (list: "suites" | "sizes"): boolean =>
      presets.some(
        ([name, preset]) =>
          isSame(preset[list], before[list]) && isSame(releaseOf(this.now).presets[name]?.[list], after[list]),
      );
    return (
      !this.isSelected(routine) ||
      isAdded("precisions", precision) ||
      (["types", "families", "files"] as const).some((list) => isAdded(list, matrix)) ||
      (isAdded("suites", suite) && !hasGrown("suites")) ||
      (isAdded("sizes", order) && !hasGrown("sizes")) ||
      !isSame([before.bandwidths, before.blockSizes], [after.bandwidths, after.blockSizes]) ||
      this.before.shard?.index !== this.now.shard?.index
    );
  }

  /** One line stands for all the cases of a routine that the target lacked, and it may be anywhere in the record. */
  private wasLacked({ routine, precision }: CaseEntry, target: string): boolean {
    if (!this.lacked) {
      const lacked = new Set<string>();
      for (const text of linesOf(this.baseline.path)) {
        const line = text.includes('"lackedIn"') ? JSON.parse(text) : undefined;
        if (line?.lackedIn) lacked.add(JSON.stringify([line.target, line.routine, line.lackedIn]));
      }
      this.lacked = lacked;
    }
    return this.lacked.has(JSON.stringify([target, routine, precision]));
  }
}
