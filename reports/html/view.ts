/** Everything that the page's templates show, as plain text and numbers. Handlebars does all the escaping. */

import { describeOmissions } from "../omissions.js";
import type { RunHeader } from "../record/schema.js";
import { replayCommand } from "../replay-command.js";
import type { Cause } from "../tally/cause.js";
import type { Example } from "../tally/score.js";
import type { Tally } from "../tally/tally.js";
import {
  describeExample,
  describeSpread,
  describeVerdict,
  formatNumbers,
  formatResult,
  testTitle,
  VERDICT_WORDS,
} from "../wording.js";
import { growthCharts, markerOf } from "./growth-chart.js";
import { heatMaps } from "./heat-map.js";
import { lineChart } from "./line-chart.js";
import { MARKS } from "./marks.js";
import { facts } from "./render.js";

/** Causes above the fold. The others are a click away. */
const CAUSES_OPEN = 5;
/** Of curves, for one target. The record holds them all. */
const MOST_CHARTS = 40;
const VERDICT_MARKS = { passed: "✓", failed: "✕", incomplete: "!", empty: "!" } as const;

function causeView(cause: Cause, header: RunHeader): object {
  const exampleView = (example: Example): object => ({
    description: describeExample(example),
    command: replayCommand(header, example.entry),
  });
  const { entry, result } = cause.worst;
  return {
    target: header.targets.length > 1 ? entry.target : null,
    routine: entry.routine,
    title: cause.title,
    check: entry.failure ? null : result.check,
    outcome: result.outcome,
    mark: MARKS[result.outcome],
    ratio: entry.failure ? null : formatResult(result),
    detail: entry.failure?.detail ?? null,
    spread: describeSpread(cause),
    command: replayCommand(header, entry),
    others: cause.examples.slice(1).map(exampleView),
    unlisted: cause.cases - cause.examples.length,
  };
}

function runFacts({ header: { options, platform, started, eigencheck }, seconds }: Tally): object[] {
  return facts({
    Started: started,
    Took:
      seconds === undefined
        ? undefined
        : `${seconds.toFixed(1)} s on ${options.jobs} worker${options.jobs > 1 ? "s" : ""}`,
    Suites: options.suites.join(", "),
    Routines: options.routines.join(", "),
    Precisions: options.precisions.join(", "),
    Types: formatNumbers(options.types),
    "Named matrices": options.families.join(", "),
    Sizes: formatNumbers(options.sizes),
    Bandwidths: formatNumbers(options.bandwidths ?? []),
    "Block sizes": formatNumbers(options.blockSizes ?? []),
    libtmglib: options.tmglib,
    Files: options.files.join(", "),
    Seed: options.seed.join(","),
    THRESH: `${options.thresh}${options.strict ? ", strict" : ""}`,
    Timeout: options.timeout && `${options.timeout} s`,
    CPU: `${platform.cpu} (${platform.arch}, ${platform.cores} cores)`,
    OS: platform.os,
    Node: platform.node,
    eigencheck,
  });
}

export function pageView(tally: Tally): object {
  const { header, verdict } = tally;
  const causes = tally.causes.map((cause) => causeView(cause, header));
  const worst = verdict === "passed" ? tally.total.worst : undefined;
  return {
    verdict: {
      kind: verdict,
      word: VERDICT_WORDS[verdict],
      mark: VERDICT_MARKS[verdict],
      sentence: describeVerdict(tally),
    },
    worst: worst
      ? {
          ratio: formatResult(worst.result),
          title: testTitle(header.tests, worst.entry, worst.result),
          id: worst.entry.id,
        }
      : null,
    causes: causes.slice(0, CAUSES_OPEN),
    moreCauses: causes.slice(CAUSES_OPEN),
    advice: tally.advice.map((cause) => causeView(cause, header)),
    thresh: header.options.thresh,
    marks: MARKS,
    precisions: header.options.precisions.map((precision) => ({ precision, marker: markerOf(precision) })),
    targets: header.targets.map(({ label, spec, description, version, details, files }) => ({
      label,
      summary: `${description}, version ${version}`,
      facts: facts({ Target: spec, ...details, "Files mapped": files.join("\n") }),
      omissions: describeOmissions(tally, label),
      heatMaps: heatMaps(tally, label),
      curves: tally.charts
        .sorted()
        .filter(({ target }) => target === label)
        .slice(0, MOST_CHARTS)
        .map(({ curves }) => lineChart(curves.sorted())),
      charts: growthCharts(tally, label),
    })),
    checks: header.checks.map((check) => ({
      ...check,
      tests: formatNumbers(header.tests.flatMap((test) => (test.check === check.name ? (test.number ?? []) : []))),
    })),
    notation: header.notation,
    facts: runFacts(tally),
  };
}
