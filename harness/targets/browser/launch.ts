/** Finds a browser and starts it. */
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import playwright, { type Browser } from "playwright-core";
import { InputError, messageOf } from "../../../src/core/errors.js";
import type { BrowserName } from "../spec.js";

const CHROMIUM_NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "chrome.exe",
];

/** A test run has no business on the network. */
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function onPath(names: readonly string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** Playwright drives any Chromium, but only its own builds of the other two. */
export async function launch(name: BrowserName): Promise<{ browser: Browser; path: string }> {
  const variable = `EIGENCHECK_${name.toUpperCase()}`;
  const path =
    process.env[variable] ??
    (name === "chromium" ? onPath(CHROMIUM_NAMES) : undefined) ??
    playwright[name].executablePath();
  const remedy = `${name === "chromium" ? "Install Chromium, or run" : "Run"} \`npx playwright-core install --with-deps ${name}\`, or name a build in ${variable}`;
  if (!existsSync(path))
    throw new InputError(`${name} was not found${process.env[variable] ? ` at ${path}` : ""}. ${remedy}`);
  try {
    return {
      path,
      browser: await playwright[name].launch({ executablePath: path, args: name === "chromium" ? QUIET : [] }),
    };
  } catch (error) {
    throw new InputError(`${name} cannot start: ${messageOf(error).split("\n")[0]}. ${remedy}`);
  }
}
