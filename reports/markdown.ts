/** summary.md: the verdict and its reasons, short enough for a CI job's summary or a comment. */
import type { Comparison } from "./comparison/comparison.js";
import { describeComparison, platformTable } from "./comparison/describe-comparison.js";
import { describeExample, describeSpread } from "./counting/describe-results.js";
import { describePolicy, HEADINGS, listingsOf, remarksOn } from "./policy/describe-policy.js";
import { failsRun } from "./policy/policy.js";
import { replayCommand } from "./record/replay-command.js";
import type { Cause } from "./tally/cause.js";
import { describeVerdict, nameOfCause, VERDICT_WORDS } from "./tally/describe-tally.js";
import type { Tally } from "./tally/tally.js";
import { codeBlock, markdownTable, markdownText } from "./text/markdown-text.js";
import { counted } from "./text/numbers.js";

const ITEMS_SHOWN = 20;

const asDocument = (blocks: readonly string[]): string => `${blocks.join("\n\n")}\n`;

function firstOf<Item>(items: readonly Item[], blocksOf: (item: Item) => string[]): string[] {
  const hidden = items.length - ITEMS_SHOWN;
  return [
    ...items.slice(0, ITEMS_SHOWN).flatMap(blocksOf),
    ...(hidden > 0 ? [`And ${hidden} more, in the report.`] : []),
  ];
}

function causeBlocks(cause: Cause, { header }: Tally): string[] {
  const { worst } = cause;
  const details = [describeExample(worst), ...remarksOn(worst)].join("; ");
  return [
    `**${markdownText(nameOfCause(cause, header))}**: ${markdownText(`${describeSpread(cause)}. At worst ${details}`)}`,
    codeBlock([replayCommand(header, worst.entry)], "sh"),
  ];
}

function comparisonBlocks(comparison: Comparison): string[] {
  return [...describeComparison(comparison).map(markdownText), markdownTable(platformTable(comparison))];
}

export function renderMarkdown(tally: Tally): string {
  const { header, review, comparison } = tally;
  const groups = tally.causes.sorted();
  return asDocument([
    `## eigencheck: ${VERDICT_WORDS[tally.verdict]}`,
    ...[describeVerdict(tally), ...describePolicy(review)].map(markdownText),
    header.targets
      .map(({ label, description, version }) => `- ${markdownText(`${label}: ${description}, version ${version}`)}`)
      .join("\n"),
    ...(comparison ? comparisonBlocks(comparison) : []),
    ...groups.flatMap(({ standing, causes }) =>
      failsRun(standing) || standing === "drift"
        ? [`### ${HEADINGS[standing]}`, ...firstOf(causes, (cause) => causeBlocks(cause, tally))]
        : [`${HEADINGS[standing]}: ${counted(causes.length, "cause")}, in the report.`],
    ),
    ...listingsOf(review, header.targets.length).flatMap(({ heading, items }) => [
      `### ${heading}`,
      ...firstOf(items, (item) => [`- ${markdownText(item)}`]),
    ]),
  ]);
}

export function comparisonMarkdown(comparison: Comparison): string {
  return asDocument(["## eigencheck: comparison", ...comparisonBlocks(comparison)]);
}
