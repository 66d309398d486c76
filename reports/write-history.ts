/** The reports of `history`. */
import { resolve } from "node:path";
import { describeHistory, describeLife, nameOfEpisode, nightTable } from "./history/describe-history.js";
import { History } from "./history/history.js";
import { historyPageView } from "./html/history-view.js";
import { render } from "./html/render.js";
import type { RunRecord } from "./record/reader.js";
import { writeFiles } from "./record/writer.js";
import { asText } from "./text/plain-text.js";
import { tableLines } from "./text/table.js";

const HISTORY_FILE = "history.html";
const LINES_SHOWN = 15;

/** Writes the page, and returns the text for the terminal. */
export function writeHistory(records: readonly RunRecord[], out: string): string {
  const history = new History(records);
  const { episodes } = history;
  writeFiles(out, { [HISTORY_FILE]: render("history", historyPageView(history, episodes)) });
  const later = episodes.filter(({ first }) => first > 0);
  return asText([
    ...history.series.flatMap((series) => [
      `${series}:`,
      ...tableLines(nightTable(history, series, episodes)).slice(0, LINES_SHOWN + 1),
      "",
    ]),
    ...later.slice(0, LINES_SHOWN).map((each) => `${nameOfEpisode(each, history)}: ${describeLife(each, history)}`),
    ...(later.length > LINES_SHOWN ? [`and ${later.length - LINES_SHOWN} more, in the report`] : []),
    describeHistory(history, episodes),
    `Report: ${resolve(out, HISTORY_FILE)}`,
  ]);
}
