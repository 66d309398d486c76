/** `eigencheck/vitest`: the suites as tests in a port's own test file, and a matcher for one decomposition. */
// The declarations below need this in the built types too.

import { hasFailed } from "../../reports/record/results.js";
import type { CaseLine } from "../judge/case.js";
import { callerOf, judgeJob } from "../judge/job.js";
import { jobOf, type Standard } from "../plan/job.js";
import "vitest";
import { describe, expect, test } from "vitest";
import { caseLines } from "../../reports/terminal.js";
import { counted } from "../../reports/text/numbers.js";
import { requireKeys } from "../../src/api/options.js";
import type { ComplexMatrix, RealMatrix } from "../../src/api/types.js";
import { routineName } from "../kinds/index.js";
import { matrixLabel } from "../kinds/source.js";
import { atOnce } from "../plan/counting.js";
import { coverageOf, nothingToRun } from "../plan/coverage.js";
import { type Batch, plan } from "../plan/plan.js";
import { describeTests } from "../plan/steps.js";
import type { Conventions, TargetDefinition } from "../targets/port/definition.js";
import { moduleTarget } from "../targets/port/module.js";
import { offerOf, type Target } from "../targets/target.js";
import { type DiagonalizeOptions, judgeDecomposition } from "./decomposition-ratios.js";
import { optionsOf, SELECTION_KEYS } from "./run.js";
import type { CaseSelection } from "./types.js";

export type { DiagonalizeOptions } from "./decomposition-ratios.js";
export type { CaseSelection } from "./types.js";

declare module "vitest" {
  // Its type parameters differ from one version of vitest to the next, and may be left out since they have defaults.
  interface Matchers {
    /** The received `{ values, vectors }` is a whole eigendecomposition of the matrix, with ratios below THRESH. */
    toDiagonalize(matrix: RealMatrix | ComplexMatrix, options?: DiagonalizeOptions): void;
  }
}

expect.extend({
  toDiagonalize(received: unknown, matrix: RealMatrix | ComplexMatrix, options: DiagonalizeOptions = {}) {
    const { pass, text } = judgeDecomposition(received, matrix, options);
    return { pass, message: () => `expected the result ${pass ? "not " : ""}to diagonalize the matrix: ${text}` };
  },
});

const CASES_SHOWN = 3;
/** For one routine on one kind of matrix, at every size. */
const TEST_MILLISECONDS = 300_000;

async function linesOn(target: Target, batches: readonly Batch[], { thresh, strict }: Standard): Promise<CaseLine[]> {
  const lines: CaseLine[] = [];
  for (const batch of batches)
    await judgeJob(jobOf(batch, { thresh, strict }), callerOf(target), ({ line }) => lines.push(line));
  return lines;
}

/** Declares a test for each routine of the port, precision and kind of matrix. The port runs in the test's own process. */
export function describeTarget<Own extends Conventions>(
  definition: TargetDefinition<Own>,
  selection: CaseSelection = {},
): void {
  requireKeys("the selection", selection, SELECTION_KEYS);
  const [target, chosen] = [moduleTarget(definition), optionsOf(selection)];
  // Many a sound solver never returns from a NaN, and here nothing could stop it.
  const options = { ...chosen, suites: chosen.suites.filter((suite) => selection.suite || suite !== "nonfinite") };
  const offer = offerOf(target);
  const coverage = atOnce(coverageOf(plan(options), offer, target.identity.description));
  if (coverage.cases === 0) throw nothingToRun(coverage, offer);
  const groups = new Map<string, Batch[]>();
  for (const { source, steps } of coverage.batches) {
    for (const key of new Set(steps.map(({ routine }) => routine))) {
      const matrix = `${"type" in source ? "type " : ""}${matrixLabel(source)}`;
      const name = `${routineName(key, source.precision)} on ${matrix} in ${source.precision}`;
      groups.set(name, [
        ...(groups.get(name) ?? []),
        { source, steps: steps.filter(({ routine }) => routine === key) },
      ]);
    }
  }

  const tests = describeTests(options.suites);
  describe(`eigencheck: ${target.identity.description}`, () => {
    for (const [name, batches] of groups) {
      test(name, { timeout: TEST_MILLISECONDS }, async ({ skip }) => {
        const lines = await linesOn(target, batches, options);
        const cases = lines.filter((line) => line.kind === "case");
        if (cases.length === 0 && lines[0].kind === "skip") skip(lines[0].reason);
        const failed = cases.filter(hasFailed);
        const shown = failed.slice(0, CASES_SHOWN).flatMap((entry) => [entry.id, ...caseLines(entry, tests)]);
        expect(
          failed.length,
          [`${failed.length} of ${counted(cases.length, "case")} failed`, ...shown, ""].join("\n"),
        ).toBe(0);
      });
    }
  });
}
