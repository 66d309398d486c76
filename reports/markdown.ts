/** summary.md: the verdict and its reasons, short enough for a CI job's summary or a comment. */

import type { Comparison } from "./comparison/comparison.js";
import { describeComparison, faultTable, platformTable } from "./comparison/describe-comparison.js";
import { describeHeirs, harmWords } from "./faults/describe-fault.js";
import type { Fault } from "./faults/fault.js";
import { describePolicy } from "./policy/describe-policy.js";
import { titleOfTarget } from "./record/target-title.js";
import { describeShipping, type FaultList, faultLists, inFull } from "./tally/describe-faults.js";
import { listingsOfRun } from "./tally/describe-losses.js";
import { describeAsides, describeVerdict, VERDICT_WORDS } from "./tally/describe-tally.js";
import type { Tally } from "./tally/tally.js";
import { codeBlock, markdownTable, markdownText } from "./text/markdown-text.js";
import { capitalized } from "./text/plain-text.js";

const ITEMS_SHOWN = 20;

const asDocument = (blocks: readonly string[]): string => `${blocks.join("\n\n")}\n`;

function firstOf<Item>(items: readonly Item[], blocksOf: (item: Item) => string[]): string[] {
  const hidden = items.length - ITEMS_SHOWN;
  return [
    ...items.slice(0, ITEMS_SHOWN).flatMap(blocksOf),
    ...(hidden > 0 ? [`And ${hidden} more, in the report.`] : []),
  ];
}

function faultBlocks({ heading, target, isUrgent, faults }: FaultList, { header }: Tally): string[] {
  const blocksOf = (fault: Fault): string[] => {
    const { aside, example, command } = inFull(fault, header);
    const named = `**${harmWords(fault.harm)}**: ${markdownText(fault.title)} ${markdownText(`(${aside})`)}`;
    if (!isUrgent) return [`- ${named}`];
    const details = [fault.conditions, describeHeirs(fault) ?? [], example].flat();
    return [named, details.map((line) => `- ${markdownText(line)}`).join("\n"), codeBlock([command], "sh")];
  };
  const blocks = firstOf(faults, blocksOf);
  return [
    `### ${markdownText(header.targets.length > 1 ? `${target}: ${heading}` : heading)}`,
    ...(isUrgent ? blocks : [blocks.join("\n")]),
  ];
}

function comparisonBlocks(comparison: Comparison): string[] {
  const tables = [faultTable(comparison), platformTable(comparison)].filter(({ rows }) => rows.length > 0);
  return [...describeComparison(comparison).map(markdownText), ...tables.map((table) => markdownTable(table))];
}

export function renderMarkdown(tally: Tally): string {
  const { header, review, comparison } = tally;
  return asDocument([
    `## eigencheck: ${VERDICT_WORDS[tally.verdict]}`,
    ...[describeShipping(tally) ?? [], capitalized(describeVerdict(tally)), describePolicy(review)]
      .flat()
      .map(markdownText),
    header.targets.map((target) => `- ${markdownText(`${target.label}: ${titleOfTarget(target)}`)}`).join("\n"),
    ...faultLists(tally)
      .filter(({ isUrgent }) => isUrgent || !comparison)
      .flatMap((list) => faultBlocks(list, tally)),
    ...(comparison ? ["### Platforms side by side", ...comparisonBlocks(comparison)] : []),
    ...listingsOfRun(tally).flatMap(({ heading, items }) => [
      `### ${heading}`,
      ...firstOf(items, (item) => [`- ${markdownText(item)}`]),
    ]),
    ...describeAsides(tally).map(markdownText),
  ]);
}

export function comparisonMarkdown(comparison: Comparison): string {
  return asDocument(["## eigencheck: comparison", ...comparisonBlocks(comparison)]);
}
