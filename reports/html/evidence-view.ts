/** The pictures of one failed case: its spectrum, the gaps in it, and |I − ZᴴZ|. */
import type { Evidence } from "../record/schema.js";
import { lineChart } from "./line-chart.js";

/** One path of horizontal strokes for each digit in the rows but 0, which is the background. */
function pathsOf(rows: readonly string[]): { level: number; path: string }[] {
  const paths = Array.from({ length: 10 }, () => "");
  for (const [y, row] of rows.entries()) {
    for (const { 0: run, index } of row.matchAll(/([1-9])\1*/g))
      paths[Number(run[0])] += `M${index} ${y}h${run.length}`;
  }
  return paths.flatMap((path, level) => (path ? [{ level, path }] : []));
}

export function evidenceView({ spectrum, gaps, overlaps }: Evidence): object {
  const curves = [
    { chart: "Spectrum", y: "λ", log: false, points: spectrum },
    { chart: "Gaps between neighbours, over max|λ|", y: "gap", log: true, points: gaps },
  ];
  return {
    charts: curves
      .filter(({ points }) => points.length > 0)
      .map((curve) => lineChart([{ ...curve, series: "", x: "position" }])),
    overlaps: overlaps && {
      size: overlaps.rows.length,
      vectors: overlaps.vectors,
      pooled: overlaps.vectors > overlaps.rows.length,
      paths: pathsOf(overlaps.rows),
    },
  };
}
