/** The page of a solver that was run on its own, outside a suite. */
import type { Curve } from "../record/schema.js";
import { lineChart } from "./line-chart.js";
import { facts, render } from "./render.js";

export interface Section {
  readonly heading: string;
  readonly facts: Readonly<Record<string, string | number | undefined>>;
  /** Each gets a chart of its own. */
  readonly curves: readonly Curve[];
}

export function renderSolution(title: string, converged: boolean, sections: readonly Section[]): string {
  return render("solution", {
    title,
    verdict: converged
      ? { kind: "passed", mark: "✓", word: "CONVERGED" }
      : { kind: "failed", mark: "✕", word: "NOT CONVERGED" },
    sections: sections.map((section) => ({
      heading: section.heading,
      facts: facts(section.facts),
      charts: section.curves.map((curve) => lineChart([curve])),
    })),
  });
}
