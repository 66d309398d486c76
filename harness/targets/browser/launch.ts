/** Starts a browser through Playwright. */
import playwright, { type Browser } from "playwright-core";
import type { BrowserName } from "../spec.js";

/** A browser that has been sent to a page. What the page prints goes to standard error, to be shown if a call hangs. */
export interface Visit {
  /** Resolves, with the cause, if the browser ends. */
  readonly ending: Promise<string>;
  /** Known once the page has loaded. */
  version(): string;
}

/** A test run has no business on the network. */
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export const launch = (name: BrowserName, path: string): Promise<Browser> =>
  playwright[name].launch({ executablePath: path, args: name === "chromium" ? QUIET : [] });

export async function visitWithPlaywright(name: BrowserName, path: string, url: URL): Promise<Visit> {
  const browser = await launch(name, path);
  const ending = new Promise<string>((ended) => browser.once("disconnected", () => ended("the browser ended")));
  const page = await browser.newPage();
  page.on("console", (message) => console.error(message.text()));
  await page.route(
    ({ origin }) => origin !== url.origin,
    (route) => route.abort(),
  );
  await page.goto(url.href);
  return { ending, version: () => browser.version() };
}
