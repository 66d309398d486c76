/** Fills a template. Each page is one file with no outside reference, whose policy lets only our own script run. */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { parse } from "node:path";
import Handlebars from "handlebars";
import { enableCaseList } from "./case-list.js";

const FOLDER = new URL("./templates/", import.meta.url);

export function render(page: "page" | "compare" | "history" | "solution", view: object): string {
  const handlebars = Handlebars.create();
  for (const file of readdirSync(FOLDER))
    handlebars.registerPartial(parse(file).name, readFileSync(new URL(file, FOLDER), "utf8"));
  const text = `(${enableCaseList})();`;
  const script = { text, hash: createHash("sha256").update(text).digest("base64") };
  // Indenting a partial would put blanks into text of several lines.
  return handlebars.compile(`{{> ${page}}}`, { preventIndent: true })({ ...view, script });
}

/** The view of the partial of that name. What has no value is left out. */
export function facts(pairs: Readonly<Record<string, string | number | undefined>>): object[] {
  return Object.entries(pairs).flatMap(([name, value]) =>
    value === undefined || value === "" ? [] : [{ name, value }],
  );
}
