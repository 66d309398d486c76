/** Fills a template. Each page is one file with no script and no outside reference. */
import { readFileSync } from "node:fs";
import Handlebars from "handlebars";

const PARTIALS = ["axes", "cause", "facts", "growth-chart", "head", "heat-map", "line-chart"];

const template = (name: string): string => readFileSync(new URL(`./templates/${name}`, import.meta.url), "utf8");

export function render(page: string, view: object): string {
  const handlebars = Handlebars.create();
  for (const name of PARTIALS) handlebars.registerPartial(name, template(`${name}.hbs`));
  handlebars.registerPartial("style", template("style.css"));
  // Indenting a partial would put blanks into text of several lines.
  return handlebars.compile(template(`${page}.hbs`), { preventIndent: true })(view);
}

/** The view of the partial of that name. What has no value is left out. */
export function facts(pairs: Readonly<Record<string, string | number | undefined>>): object[] {
  return Object.entries(pairs).flatMap(([name, value]) =>
    value === undefined || value === "" ? [] : [{ name, value }],
  );
}
