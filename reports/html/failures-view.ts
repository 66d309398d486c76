/** The failures on a run's page: summed up by cause, and then case by case in a list that can be filtered and sorted. */
import { describeExample, describeSpread, variantOf } from "../counting/describe-results.js";
import { HEADINGS, remarksOn } from "../policy/describe-policy.js";
import { failsRun, type Ruling } from "../policy/policy.js";
import { OUTCOMES } from "../record/layout.js";
import { replayCommand } from "../record/replay-command.js";
import { errorOf, formatResult } from "../record/results.js";
import type { RunHeader } from "../record/schema.js";
import type { Cause } from "../tally/cause.js";
import { nameOfCause } from "../tally/describe-tally.js";
import type { Tally } from "../tally/tally.js";
import { counted, grouped } from "../text/numbers.js";
import { evidenceView } from "./evidence-view.js";
import { badgeOf, MARKS } from "./marks.js";
import { facts } from "./render.js";

/** Causes above the fold. The others are a click away. */
const CAUSES_OPEN = 5;
/** These two keep the page to a few megabytes. */
const CAUSES_SHOWN = 150;
const CASES_SHOWN = 400;

/** The worst of each cause, then the second worst of each, and so on. What fails the run goes before all else. */
function chosen(causes: readonly Cause[]): Set<Ruling> {
  const ranked = causes.flatMap(({ examples }) =>
    examples.map((ruling, rank) => ({ ruling, rank: failsRun(ruling.standing) ? rank / 8 : rank + 1 })),
  );
  return new Set(
    ranked
      .sort((a, b) => a.rank - b.rank)
      .slice(0, CASES_SHOWN)
      .map(({ ruling }) => ruling),
  );
}

function caseView(ruling: Ruling, { title }: Cause, cause: number, header: RunHeader): object {
  const { entry, result, standing } = ruling;
  const error = errorOf(ruling);
  const check = error ? undefined : header.checks.find(({ name }) => name === result.check);
  const matrix = typeof entry.matrix === "number" ? `type ${entry.matrix}` : entry.matrix;
  const kind =
    header.types.find(({ number }) => number === entry.matrix) ??
    header.families.find(({ name }) => name === entry.matrix);
  return {
    cause,
    title,
    matrix,
    standing,
    target: entry.target,
    routine: entry.routine,
    order: entry.order,
    outcome: result.outcome,
    severity: OUTCOMES.indexOf(result.outcome),
    ratio: result.ratio,
    result: `${MARKS[result.outcome]} ${formatResult(result)}`,
    id: entry.id,
    facts: facts({
      Formula: check && `${check.formula}. ${check.question}`,
      Result: [error?.cause ?? [], describeExample(ruling), remarksOn(ruling)].flat().join("; "),
      Matrix: `${matrix}${kind ? ` (${kind.title})` : ""}, order ${entry.order}, precision ${entry.precision}, hash ${entry.hash}`,
      Options: [`variant ${variantOf(entry)}`, entry.call ?? []].flat().join(", "),
      Notes: entry.notes?.join("; "),
    }),
    evidence: entry.evidence && evidenceView(entry.evidence),
    command: replayCommand(header, entry),
  };
}

export function failuresView({ causes: all, header }: Tally): object {
  const groups = all.sorted();
  const causes = groups.flatMap((group) => group.causes);
  const [rulings, numbers] = [chosen(causes), new Map(causes.map((cause, k) => [cause, k]))];
  const causeView = (cause: Cause): object => ({
    badge: badgeOf(cause.worst),
    name: nameOfCause(cause, header),
    spread: describeSpread(cause),
    detail: [errorOf(cause.worst)?.detail ?? [], remarksOn(cause.worst)].flat().join("; "),
    command: replayCommand(header, cause.worst.entry),
    link: rulings.has(cause.worst) ? { cause: numbers.get(cause) } : null,
  });
  const sections = groups.map(({ standing, causes: own }) => {
    const [shown, open] = [own.slice(0, CAUSES_SHOWN).map(causeView), failsRun(standing) ? CAUSES_OPEN : 0];
    return {
      standing,
      heading: HEADINGS[standing],
      count: counted(own.length, "cause"),
      causes: shown.slice(0, open),
      more: shown.slice(open),
      unlisted: own.length - shown.length,
    };
  });
  const listed = causes.flatMap((cause, k) =>
    cause.examples.filter((each) => rulings.has(each)).map((ruling) => ({ ruling, cause, k })),
  );
  const choices = (name: string, label: string, of: (ruling: Ruling) => string): object[] => {
    const values = [...new Set(listed.map(({ ruling }) => of(ruling)))];
    return values.length > 1 ? [{ name, label, values }] : [];
  };
  const total = causes.reduce((sum, { cases }) => sum + cases, 0);
  return {
    failing: sections.filter(({ standing }) => failsRun(standing)),
    others: sections.filter(({ standing }) => !failsRun(standing)),
    cases: listed.map(({ ruling, cause, k }) => caseView(ruling, cause, k, header)),
    filters: [
      ...choices("standing", "Status", ({ standing }) => standing),
      ...choices("outcome", "Outcome", ({ result }) => result.outcome),
      ...choices("target", "Target", ({ entry }) => entry.target),
      ...choices("routine", "Routine", ({ entry }) => entry.routine),
    ],
    withTarget: header.targets.length > 1,
    total: total > listed.length ? grouped(total) : null,
  };
}
