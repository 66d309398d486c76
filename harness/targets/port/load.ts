/** `js:FILE`: loads a JavaScript or TypeScript module into this process. */
import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { InputError, messageOf } from "../../../src/core/errors.js";
import type { Target } from "../target.js";
import { commonJsHint } from "./commonjs-hint.js";
import { moduleTarget } from "./module.js";

export function requireModule(file: string): void {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new InputError(`${file}: no such file`);
}

export async function openModule(file: string): Promise<Target> {
  requireModule(file);
  try {
    if (/\.[cm]?tsx?$/.test(file)) {
      // Outside a package of type "module", a .ts file is CommonJS.
      (await import("tsx/cjs/api")).register();
      (await import("tsx/esm/api")).register();
    }
    return moduleTarget(await import(pathToFileURL(file).href), file);
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${file}: ${error.message}`);
    const hint = commonJsHint(file, messageOf(error));
    throw new InputError(`${file}: it cannot be loaded: ${messageOf(error)}${hint ? `. ${hint}` : ""}`);
  }
}
