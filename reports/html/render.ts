/** Fills a template. Each page is one file with no outside reference, whose policy lets only our own script run. */
import { createHash } from "node:crypto";
import Handlebars from "handlebars/runtime.js";
import { enableCaseList } from "./case-list.js";
import { TEMPLATES } from "./generated/templates.js";

export function render(page: "page" | "compare" | "history" | "solution", view: object): string {
  const partials = Object.fromEntries(
    Object.entries(TEMPLATES).map(([name, compiled]) => [name, Handlebars.template(compiled)]),
  );
  const text = `(${enableCaseList})();`;
  const script = { text, hash: createHash("sha256").update(text).digest("base64") };
  return partials[page]({ ...view, script }, { partials });
}

/** The view of the partial of that name. What has no value is left out. */
export function facts(pairs: Readonly<Record<string, string | number | undefined>>): object[] {
  return Object.entries(pairs).flatMap(([name, value]) =>
    value === undefined || value === "" ? [] : [{ name, value }],
  );
}
