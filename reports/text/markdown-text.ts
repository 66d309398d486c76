/** Putting any text into Markdown so that it shows as it is. */
import { printable } from "./plain-text.js";
import type { Table } from "./table.js";

/** Markup, and what GitHub turns into links, mentions, emoji or mathematics. */
const ACTIVE = /[\\`*_[\]<>|~&$#!@]|:(?=\S)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)](?=\s|$)/gi;

export function markdownText(text: string): string {
  return printable(text).trim().replace(ACTIVE, "\\$&");
}

export function codeBlock(lines: readonly string[], language: string = ""): string {
  const text = lines.map(printable).join("\n");
  const fence = "`".repeat((text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2) + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}

export function markdownTable({ headings, rows }: Table, figures: "left" | "right" = "right"): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  const rule = headings.map((_, k) => (k > 0 && figures === "right" ? "--:" : "---"));
  return [headings.map(markdownText), rule, ...rows.map((row) => row.map(markdownText))].map(line).join("\n");
}
