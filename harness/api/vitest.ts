/** `eigencheck/vitest`: the suites as tests in a port's own test file, and a matcher for one decomposition. */
// The declarations below need this in the built types too.
import "vitest";
import { describe, expect, test } from "vitest";
import { isFailure } from "../../reports/record/results.js";
import { caseLines } from "../../reports/terminal.js";
import { counted } from "../../reports/text/numbers.js";
import { requireKeys } from "../../src/api/options.js";
import type { ComplexMatrix, RealMatrix } from "../../src/api/types.js";
import { type Batch, plan } from "../cases/plan.js";
import { matrixLabel } from "../cases/source.js";
import { routineName } from "../catalogue/routines.js";
import { Bench } from "../runner/bench.js";
import { coverageOf, nothingToRun } from "../runner/coverage.js";
import { describeTests } from "../runner/header.js";
import { judge, type Standard, type Verdict } from "../runner/judge.js";
import { stepKey } from "../suites/step.js";
import { offerOf } from "../targets/offer.js";
import type { Conventions, TargetDefinition } from "../targets/port/definition.js";
import { moduleTarget } from "../targets/port/module.js";
import type { Target } from "../targets/target.js";
import { type DiagonalizeOptions, judgeDecomposition } from "./decomposition-ratios.js";
import { optionsOf, SELECTION_KEYS } from "./run.js";
import type { CaseSelection } from "./types.js";

export type { DiagonalizeOptions } from "./decomposition-ratios.js";
export type { CaseSelection } from "./types.js";

declare module "vitest" {
  interface Matchers<T> {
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

async function verdictsOn(target: Target, batches: readonly Batch[], standard: Standard): Promise<Verdict[]> {
  const verdicts: Verdict[] = [];
  for (const { source, steps } of batches) {
    const bench = new Bench(source, {
      lacks: target.lacks,
      deathIn: () => undefined,
      solve: async (_, problem) => target.solve(problem),
    });
    for (const step of steps) verdicts.push(await judge(bench, stepKey(step), source, standard));
  }
  return verdicts;
}

/** Declares a test for each routine of the port, precision and kind of matrix. The port runs in the test's own process. */
export function describeTarget<Own extends Conventions>(
  definition: TargetDefinition<Own>,
  selection: CaseSelection = {},
): void {
  requireKeys("the selection", selection, SELECTION_KEYS);
  const [target, options] = [moduleTarget(definition), optionsOf(selection)];
  const offer = offerOf(target);
  const coverage = coverageOf(plan(options), offer, target.identity.description);
  if (coverage.cases === 0) throw nothingToRun(coverage, offer);
  const groups = new Map<string, Batch[]>();
  for (const { source, steps } of coverage.batches) {
    for (const family of new Set(steps.map(({ routine }) => routine))) {
      const matrix = `${"type" in source ? "type " : ""}${matrixLabel(source)}`;
      const name = `${routineName(family, source.precision)} on ${matrix} in ${source.precision}`;
      groups.set(name, [
        ...(groups.get(name) ?? []),
        { source, steps: steps.filter(({ routine }) => routine === family) },
      ]);
    }
  }

  const tests = describeTests(options.suites);
  describe(`eigencheck: ${target.identity.description}`, () => {
    for (const [name, batches] of groups) {
      test(name, { timeout: TEST_MILLISECONDS }, async ({ skip }) => {
        const verdicts = await verdictsOn(target, batches, options);
        const cases = verdicts.filter((verdict) => verdict.kind === "case");
        if (cases.length === 0 && verdicts[0].kind === "skip") skip(verdicts[0].reason);
        const failed = cases.filter(({ results }) => results.some(isFailure));
        const lines = failed.slice(0, CASES_SHOWN).flatMap((entry) => [entry.id, ...caseLines(entry, tests)]);
        expect(
          failed.length,
          [`${failed.length} of ${counted(cases.length, "case")} failed`, ...lines, ""].join("\n"),
        ).toBe(0);
      });
    }
  });
}
