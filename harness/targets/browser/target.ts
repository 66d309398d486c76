/** `browser:NAME[,js=FILE]`: the built-in solvers or a user's module, inside a page. The checks stay in Node. */
import { statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { build } from "esbuild";
import type { Browser, JSHandle, Route } from "playwright-core";
import { InputError, messageOf } from "../../../src/core/errors.js";
import { built, VERSION } from "../../installation.js";
import { RoutineError } from "../../kinds/errors.js";
import { requireModule } from "../port/load.js";
import type { BrowserSpec } from "../spec.js";
import { lackIn, type Offer, type Target } from "../target.js";
import type * as InPage from "./in-page.js";
import { launch } from "./launch.js";

/** No server is behind it: every request is answered here. The name makes the page a secure context. */
const ORIGIN = "http://localhost";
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

/** The page gets its scripts, and the files in the module's folder, such as a .wasm that it fetches. */
function answer(route: Route, scripts: ReadonlyMap<string, string>, folder: string | undefined): Promise<void> {
  const { origin, pathname } = new URL(route.request().url());
  if (origin !== ORIGIN) return route.abort();
  // These two headers give the page SharedArrayBuffer, which threaded WebAssembly needs.
  const headers = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };
  const body = scripts.get(pathname);
  if (body !== undefined)
    return route.fulfill({ body, headers, contentType: pathname === "/" ? "text/html" : "text/javascript" });
  const path = folder && join(folder, decodeURIComponent(pathname));
  const isServed = path?.startsWith(folder + sep) && statSync(path, { throwIfNoEntry: false })?.isFile();
  return route.fulfill(isServed ? { path, headers } : { status: 404 });
}

interface Session {
  readonly runner: JSHandle<typeof InPage>;
  readonly offer: Offer;
}

async function openSession(
  browser: Browser,
  scripts: ReadonlyMap<string, string>,
  file?: string,
  url?: string,
): Promise<Session> {
  const page = await browser.newPage();
  // What the page prints is what the supervisor shows if a call hangs.
  page.on("console", (message) => console.error(message.text()));
  await page.route("**/*", (route) => answer(route, scripts, file && dirname(file)));
  await page.goto(`${ORIGIN}/`);
  const runner: Session["runner"] = await page.evaluateHandle(`import("${RUNNER}")`);
  return {
    runner,
    offer: await runner.evaluate((inPage, settings) => inPage.open(settings), { url, version: VERSION }),
  };
}

const firstLine = (error: unknown): string =>
  messageOf(error)
    .replace(/^\w+\.evaluate: (\w*Error: )?/, "")
    .split("\n    at")[0];

export async function openBrowser({ name, file }: BrowserSpec): Promise<Target> {
  if (file) requireModule(file);
  const url = file && `/${encodeURIComponent(basename(file))}`;
  const scripts = new Map([
    ["/", ""],
    [RUNNER, await bundled(built("harness/targets/browser/in-page.js"))],
  ]);
  let { browser, path } = await launch(name);
  let session: Session | undefined;
  try {
    if (file && url) scripts.set(url, await bundled(file));
    session = await openSession(browser, scripts, file, url);
  } catch (error) {
    throw new InputError(`${file ?? "the built-in solvers"} cannot be loaded in ${name}: ${firstLine(error)}`);
  }
  const { offer } = session;
  const { description, version, details } = offer.identity;
  return {
    identity: {
      description: `${description}, in ${name} ${browser.version()}`,
      version,
      files: file ? [file, path] : [path],
      details: { ...details, browser: `${name} ${browser.version()}` },
    },
    takesBlockSize: offer.takesBlockSize,
    lacks: (routine, precision) => lackIn(offer, routine, precision),
    async solve(problem) {
      if (!browser.isConnected()) ({ browser } = await launch(name));
      session ??= await openSession(browser, scripts, file, url);
      const reply = await session.runner
        .evaluate((inPage, posed) => inPage.solve(posed as never), problem as unknown)
        .catch(async (error) => {
          session = undefined;
          await browser.close();
          throw new RoutineError("the page crashed", firstLine(error), "crash");
        });
      if ("answer" in reply) return reply.answer;
      throw new RoutineError(reply.cause, reply.detail, reply.outcome);
    },
  };
}
