/** The reports of `compare`. */
import { Comparison } from "./comparison/comparison.js";
import { comparisonPageView } from "./html/comparison-view.js";
import { render } from "./html/render.js";
import { comparisonMarkdown } from "./markdown.js";
import { joinCases } from "./record/join.js";
import { REPORT_FILES } from "./record/layout.js";
import type { RunRecord } from "./record/reader.js";
import { writeFiles } from "./record/writer.js";
import { asJson, comparisonSummary } from "./summary.js";

export function writeComparison(records: readonly RunRecord[], out: string): Comparison {
  const comparison = new Comparison(records);
  const progress = joinCases(records, (row) => comparison.add(row));
  for (const [k, { folder }] of records.entries()) progress[k].require(`the run in ${folder}`);
  writeFiles(out, {
    [REPORT_FILES.html]: render("compare", comparisonPageView(comparison)),
    [REPORT_FILES.summary]: asJson({ format: 1, ...comparisonSummary(comparison) }),
    [REPORT_FILES.markdown]: comparisonMarkdown(comparison),
  });
  return comparison;
}
