/** report.html: one file with no script and no outside reference. */
import { readFileSync } from "node:fs";
import Handlebars from "handlebars";
import type { Tally } from "../tally/tally.js";
import { pageView } from "./view.js";

const PARTIALS = ["axes", "cause", "facts", "growth-chart", "heat-map", "line-chart"];

const template = (name: string): string => readFileSync(new URL(`./templates/${name}`, import.meta.url), "utf8");

export function renderHtml(tally: Tally): string {
  const handlebars = Handlebars.create();
  for (const name of PARTIALS) handlebars.registerPartial(name, template(`${name}.hbs`));
  handlebars.registerPartial("style", template("style.css"));
  // Indenting a partial would put blanks into text of several lines.
  return handlebars.compile(template("page.hbs"), { preventIndent: true })(pageView(tally));
}
