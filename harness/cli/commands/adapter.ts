import { readFileSync } from "node:fs";
import { InputError } from "../../../src/core/errors.js";
import { blaming, oneOf } from "../../api/options/values.js";
import { built } from "../../installation.js";
import { ADAPTERS, LANGUAGES } from "../adapters.js";
import { STATUS } from "../status.js";

export function adapterCommand(name: string | undefined): number {
  if (name === undefined) throw new InputError(`adapter: name a language, one of ${LANGUAGES.join(", ")}`);
  const language = blaming("adapter", () => oneOf(LANGUAGES)(name));
  process.stdout.write(readFileSync(built(`adapters/${ADAPTERS[language]}`)));
  return STATUS.passed;
}
