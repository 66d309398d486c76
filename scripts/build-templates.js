// Compiles the report's Handlebars templates into a module, so that a run loads neither them nor the compiler.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { parse } from "node:path";
import Handlebars from "handlebars";

const FOLDER = "reports/html/templates";

// Indenting a partial would put blanks into text of several lines.
const compiled = (file) => Handlebars.precompile(readFileSync(`${FOLDER}/${file}`, "utf8"), { preventIndent: true });
const entries = readdirSync(FOLDER).map((file) => `${JSON.stringify(parse(file).name)}: ${compiled(file)}`);
mkdirSync("reports/html/generated", { recursive: true });
writeFileSync(
  "reports/html/generated/templates.ts",
  `// @ts-nocheck\n// Written by scripts/build-templates.js.\nexport const TEMPLATES: Record<string, object> = {\n${entries.join(",\n")}\n};\n`,
);
