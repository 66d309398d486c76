/** Everything that the page's templates show, as plain text and numbers. Handlebars does all the escaping. */

import { describeComparison } from "../comparison/describe-comparison.js";
import { testTitle } from "../counting/describe-results.js";
import { describePolicy } from "../policy/describe-policy.js";
import { formatResult } from "../record/results.js";
import { titleOfTarget } from "../record/target-title.js";
import { describeShipping } from "../tally/describe-faults.js";
import { listingsOfRun } from "../tally/describe-losses.js";
import { describeChecks, describeOmissions, describeVerdict, VERDICT_WORDS } from "../tally/describe-tally.js";
import type { Tally } from "../tally/tally.js";
import { counted, formatNumbers } from "../text/numbers.js";
import { comparisonView } from "./comparison-view.js";
import { failuresView } from "./failures-view.js";
import { faultsView } from "./faults-view.js";
import { growthCharts, markerOf } from "./growth-chart.js";
import { heatMaps } from "./heat-map.js";
import { lineChart } from "./line-chart.js";
import { MARKS } from "./marks.js";
import { facts } from "./render.js";

/** Of curves, for one target. The record holds them all. */
const MOST_CHARTS = 40;
const VERDICT_MARKS = { passed: "✓", failed: "✕", incomplete: "!", empty: "!", unmatched: "!" } as const;

function runFacts({ header, progress: { end } }: Tally): object[] {
  const { options, platform, started, eigencheck, shards } = header;
  const how = shards ? `summed over ${counted(shards, "shard")}` : `on ${counted(options.jobs, "worker")}`;
  return facts({
    Started: started,
    Took: end && `${end.seconds.toFixed(1)} s ${how}${end.resumed ? ", since it was last resumed" : ""}`,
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
  const { header, verdict, review, comparison } = tally;
  const worst = verdict === "passed" && tally.total.failed === 0 ? tally.total.worst : undefined;
  return {
    verdict: {
      kind: verdict,
      word: VERDICT_WORDS[verdict],
      mark: VERDICT_MARKS[verdict],
      isUpstreamOnly: !review.baseline && tally.faults.length > 0 && tally.faults.every(({ upstream }) => upstream),
      shipping: describeShipping(tally),
      sentence: describeVerdict(tally),
    },
    worst: worst
      ? {
          ratio: formatResult(worst.result),
          title: testTitle(header.tests, worst.entry, worst.result),
          id: worst.entry.id,
        }
      : null,
    sentences: [...describePolicy(review), ...(comparison ? describeComparison(comparison) : [])],
    comparison: comparison && comparisonView(comparison),
    listings: listingsOfRun(tally),
    faults: faultsView(tally),
    counts: describeChecks(tally),
    // With no fault to show, the heat map takes their place.
    isPlain: !comparison && tally.faults.length === 0,
    failures: failuresView(tally),
    thresh: header.options.thresh,
    marks: MARKS,
    precisions: header.options.precisions.map((precision) => ({ precision, marker: markerOf(precision) })),
    targets: header.targets.map(({ label, spec, description, version, details, files, digest }) => ({
      label,
      summary: titleOfTarget({ description, version, details }),
      facts: facts({ Target: spec, ...details, "Files mapped": files.join("\n"), "Their hash": digest }),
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
