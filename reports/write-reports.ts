import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { render } from "./html/render.js";
import { pageView } from "./html/view.js";
import { renderJunit } from "./junit.js";
import { REPORT_FILES } from "./record/files.js";
import { writingTo } from "./record/writer.js";
import { renderSummary } from "./summary.js";
import { type Tally, tallyRecord } from "./tally/tally.js";
import { renderTerminal } from "./terminal.js";

/** Renders the record in `folder` into the report files beside it, and into text for the terminal. */
export async function writeReports(folder: string): Promise<{ verdict: Tally["verdict"]; text: string }> {
  const tally = await tallyRecord(folder);
  const write = (name: string, content: string): void =>
    writingTo(folder, () => writeFileSync(join(folder, name), content));
  write(REPORT_FILES.summary, renderSummary(tally));
  write(REPORT_FILES.junit, renderJunit(tally));
  write(REPORT_FILES.html, render("page", pageView(tally)));
  return { verdict: tally.verdict, text: renderTerminal(tally, resolve(folder, REPORT_FILES.html)) };
}
