import { resolve } from "node:path";
import { render } from "./html/render.js";
import { pageView } from "./html/view.js";
import { renderJunit } from "./junit.js";
import { renderMarkdown } from "./markdown.js";
import { describeKept } from "./record/folder.js";
import { REPORT_FILES } from "./record/layout.js";
import { writeFiles } from "./record/writer.js";
import { renderSummary } from "./summary.js";
import type { Tally, Verdict } from "./tally/tally.js";
import { renderTerminal } from "./terminal.js";
import { asText } from "./text/plain-text.js";

export interface Reported {
  readonly verdict: Verdict;
  readonly complete: boolean;
  /** For the terminal. */
  readonly text: string;
}

/** Renders a tally into the report files in `folder`. */
export function writeReports(tally: Tally, folder: string, verbose: boolean = false): Reported {
  writeFiles(folder, {
    [REPORT_FILES.summary]: renderSummary(tally),
    [REPORT_FILES.junit]: renderJunit(tally),
    [REPORT_FILES.markdown]: renderMarkdown(tally),
    [REPORT_FILES.html]: render("page", pageView(tally)),
  });
  const { verdict, progress } = tally;
  const text = renderTerminal(tally, resolve(folder, REPORT_FILES.html), verbose);
  const kept = progress.complete ? undefined : describeKept(folder);
  return { verdict, complete: progress.complete, text: kept ? text + asText([kept]) : text };
}
