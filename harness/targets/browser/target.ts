/** `browser:NAME[,js=FILE]`: the built-in solvers or a user's module, inside a page. The checks stay in Node. */
import { basename, dirname } from "node:path";
import { build } from "esbuild";
import { InputError, messageOf } from "../../../src/core/errors.js";
import { built, VERSION } from "../../installation.js";
import { RoutineError } from "../../kinds/errors.js";
import { requireModule } from "../port/load.js";
import type { NoAnswer, Reply } from "../reply.js";
import type { BrowserSpec } from "../spec.js";
import { lackIn, type Offer, type Target } from "../target.js";
import { findBrowser } from "./find.js";
import type { Opening } from "./in-page.js";
import { openPage } from "./page.js";

const RUNNER = "/.eigencheck.js";

async function bundled(file: string): Promise<string> {
  const { outputFiles } = await build({
    ...{ entryPoints: [file], bundle: true, write: false, format: "esm", platform: "browser", logLevel: "silent" },
    loader: { ".wasm": "binary" },
    // A module that also runs in Node imports these only there.
    external: ["node:*", "fs", "path", "url", "module", "crypto", "worker_threads"],
  });
  return outputFiles[0].text;
}

export async function openBrowser({ name, file }: BrowserSpec): Promise<Target> {
  if (file) requireModule(file);
  const path = findBrowser(name);
  function refuse(error: unknown): never {
    throw new InputError(`${file ?? "the built-in solvers"} cannot be loaded in ${name}: ${messageOf(error)}`);
  }
  const url = file && `/${encodeURIComponent(basename(file))}`;
  const scripts = new Map([[RUNNER, await bundled(built("harness/targets/browser/in-page.js"))]]);
  if (file && url) scripts.set(url, await bundled(file).catch(refuse));

  const page = await openPage(name, path, { scripts, folder: file && dirname(file) });
  const offer = await page.ask<Offer | NoAnswer>({ url, version: VERSION } satisfies Opening);
  if ("cause" in offer) refuse(offer.cause);

  const { description, version, details } = offer.identity;
  const browser = `${name} ${page.version}`;
  return {
    identity: {
      description: `${description}, in ${browser}`,
      version,
      files: file ? [file, path] : [path],
      details: { ...details, browser },
    },
    takesBlockSize: offer.takesBlockSize,
    lacks: (routine, precision) => lackIn(offer, routine, precision),
    async solve(problem) {
      const reply = await page.ask<Reply>(problem);
      if ("answer" in reply) return reply.answer;
      throw new RoutineError(reply.cause, reply.detail, reply.outcome);
    },
  };
}
