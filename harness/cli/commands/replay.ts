import { existsSync } from "node:fs";
import type { Reading } from "../../../matrices/formats/reading.js";
import { isFailure } from "../../../reports/record/results.js";
import { VERDICT_WORDS } from "../../../reports/tally/describe-tally.js";
import { caseLines, targetLines } from "../../../reports/terminal.js";
import { counted } from "../../../reports/text/numbers.js";
import { asText } from "../../../reports/text/plain-text.js";
import { InputError } from "../../../src/core/errors.js";
import { parseCaseId } from "../../cases/case-id.js";
import type { Batch } from "../../cases/plan.js";
import { runApart } from "../../runner/apart.js";
import { describeTests } from "../../runner/header.js";
import type { Verdict } from "../../runner/judge.js";
import { SUITE_NAMES } from "../../suites/names.js";
import { batchOfFailure } from "../../xeigtst/batch-of-failure.js";
import { readLog } from "../../xeigtst/log.js";
import { STATUS } from "../status.js";
import { batchOfId } from "./case-of-id.js";
import { type JudgingOptions, onlyTarget } from "./inputs.js";

interface ReplayFlags extends JudgingOptions, Reading {
  readonly strict: boolean;
  readonly tmglib?: string;
  readonly json?: boolean;
}

/** A batch with the lines that introduce it. One with no steps could not be replayed. */
type Item = Batch & { readonly heading: readonly string[] };

function itemsOfLog(path: string, { tmglib }: ReplayFlags): Item[] {
  return readLog(path).map((failure) => {
    const batch = batchOfFailure(failure, tmglib !== undefined);
    const heading = ["", `${path}:${failure.line}: xeigtst says ${failure.said}`];
    return typeof batch === "string"
      ? { source: failure.recipe, steps: [], heading: [...heading, `Not replayed: ${batch}.`] }
      : { ...batch, heading };
  });
}

const worstOf = (verdict: Verdict): number =>
  verdict.kind === "case" ? Math.max(...verdict.results.map(({ ratio }) => ratio)) : -1;
const hasFailed = (verdict: Verdict): boolean => verdict.kind === "case" && verdict.results.some(isFailure);

/** Of many cases on one matrix: those that failed, or else the worst. */
function notable(verdicts: readonly Verdict[]): Verdict[] {
  const failed = verdicts.filter(hasFailed);
  return failed.length > 0 ? failed : verdicts.toSorted((a, b) => worstOf(b) - worstOf(a)).slice(0, 1);
}

export async function replay(argument: string, flags: ReplayFlags): Promise<number> {
  const parsed = parseCaseId(argument);
  if (!parsed && !existsSync(argument)) {
    throw new InputError(
      `"${argument}" is not a case id, such as dstemr:V-all:d9:n40:133.1081.1603.1001, and no log has that name`,
    );
  }
  if (parsed?.matrix.madeAsBand && !flags.tmglib)
    throw new InputError(`${argument}: the band tester's matrices need --tmglib`);
  const target = onlyTarget(flags);
  const items = parsed ? [{ ...batchOfId(argument, parsed, flags), heading: [] }] : itemsOfLog(argument, flags);
  const { identity, findings } = await runApart(target, items, flags);
  const verdicts = findings.map((list) => notable(list.map(({ verdict }) => verdict)));
  const cases = verdicts.flat().filter(({ kind }) => kind === "case");
  if (cases.length === 0) {
    const [skip] = verdicts.flat();
    throw new InputError(
      skip?.kind === "skip"
        ? `${target.label} cannot run ${skip.routine}: ${skip.reason}`
        : items[0].heading.join(" ").trim(),
    );
  }

  const outcome = cases.some(hasFailed) ? "failed" : "passed";
  const tests = describeTests(
    SUITE_NAMES,
    items.flatMap(({ steps }) => steps),
  );
  const shown = (verdict: Verdict): string[] => [
    verdict.id,
    ...(verdict.kind === "case" ? caseLines(verdict, tests) : [`Not replayed: ${verdict.reason}.`]),
  ];
  const left = verdicts.filter((list) => !list.some(({ kind }) => kind === "case")).length;
  const hint =
    !parsed && !flags.tmglib ? ["The matrices match xeigtst's to rounding. For the same bits, pass --tmglib."] : [];
  const lines = flags.json
    ? verdicts.flat().map((verdict) => JSON.stringify({ ...verdict, target: target.label }))
    : [
        ...targetLines(target.label, identity),
        ...items.flatMap(({ heading }, k) => [...heading, ...verdicts[k].flatMap(shown)]),
        "",
        ...hint,
        `${VERDICT_WORDS[outcome]}${left > 0 ? `, with ${counted(left, "failure")} not replayed` : ""}. THRESH is ${flags.thresh}.`,
      ];
  process.stdout.write(asText(lines));
  return STATUS[outcome];
}
