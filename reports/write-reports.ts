import { resolve } from "node:path";
import { render } from "./html/render.js";
import { pageView } from "./html/view.js";
import { renderJunit } from "./junit.js";
import { renderMarkdown } from "./markdown.js";
import type { Policy } from "./policy/policy.js";
import { REPORT_FILES } from "./record/files.js";
import { openRecord } from "./record/reader.js";
import { writeFiles } from "./record/writer.js";
import { renderSummary } from "./summary.js";
import type { Verdict } from "./tally/tally.js";
import { tallyRecord } from "./tally/tally-record.js";
import { renderTerminal } from "./terminal.js";

/** Renders the record in `folder` into the report files beside it, and into text for the terminal. */
export function writeReports(folder: string, policy: Policy = {}): { verdict: Verdict; text: string } {
  const tally = tallyRecord(openRecord(folder), policy);
  writeFiles(folder, {
    [REPORT_FILES.summary]: renderSummary(tally),
    [REPORT_FILES.junit]: renderJunit(tally),
    [REPORT_FILES.markdown]: renderMarkdown(tally),
    [REPORT_FILES.html]: render("page", pageView(tally)),
  });
  return { verdict: tally.verdict, text: renderTerminal(tally, resolve(folder, REPORT_FILES.html)) };
}
