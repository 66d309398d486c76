import { isFailure } from "../../../reports/record/outcomes.js";
import { asText, caseLines, targetLines } from "../../../reports/terminal.js";
import { VERDICT_WORDS } from "../../../reports/wording.js";
import { InputError } from "../../../src/core/errors.js";
import { type ParsedId, parseCaseId } from "../../cases/case-id.js";
import type { Source } from "../../cases/source.js";
import { routineName } from "../../catalogue/routines.js";
import { describeTests } from "../../runner/header.js";
import { runSingleCase } from "../../runner/single-case.js";
import { SUITES } from "../../suites/index.js";
import { SUITE_NAMES } from "../../suites/names.js";
import { appliesTo, type Step } from "../../suites/step.js";
import { STATUS } from "../status.js";
import { type JudgingOptions, loadMatrix, onlyTarget, requireFit } from "./inputs.js";

interface ReplayFlags extends JudgingOptions {
  readonly strict: boolean;
  readonly json?: boolean;
}

function stepOf(id: string, { routine, variant, matrix: { precision } }: ParsedId): Step {
  const steps = SUITE_NAMES.flatMap((suite) => SUITES[suite].steps).filter(
    (step) => routineName(step.routine, precision) === routine,
  );
  if (steps.length === 0)
    throw new InputError(`${id}: no suite calls ${routine} on a matrix of precision ${precision}`);
  const step = steps.find((candidate) => candidate.variant === variant);
  if (!step)
    throw new InputError(`${id}: the variants of ${routine} are ${steps.map((other) => other.variant).join(", ")}`);
  return step;
}

function sourceOf({ matrix: named }: ParsedId): Source {
  if ("type" in named) return named;
  const matrix = loadMatrix(named.file);
  requireFit(named.file, matrix, [named.precision]);
  return { ...named, order: matrix.rows, matrix };
}

export async function replayCase(id: string, flags: ReplayFlags): Promise<number> {
  const parsed = parseCaseId(id);
  const [target, step, source] = [onlyTarget(flags), stepOf(id, parsed), sourceOf(parsed)];
  if (!appliesTo(step, source))
    throw new InputError(`${id}: no check would run: this case does not apply to that matrix`);

  const { verdict, identity } = await runSingleCase(target, step, source, flags);
  if (verdict.kind === "skip") throw new InputError(`${target.label} cannot run ${verdict.routine}: ${verdict.reason}`);
  const outcome = verdict.results.some(isFailure) ? "failed" : "passed";
  const lines = flags.json
    ? [JSON.stringify({ ...verdict, target: target.label })]
    : [
        ...targetLines(target.label, identity),
        verdict.id,
        ...caseLines(verdict, describeTests(SUITE_NAMES)),
        `${VERDICT_WORDS[outcome]}. THRESH is ${flags.thresh}.`,
      ];
  process.stdout.write(asText(lines));
  return STATUS[outcome];
}
