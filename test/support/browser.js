import { chromium } from "playwright-core";
import { afterAll } from "vitest";
import { paths } from "./system.js";

const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

let browser;
afterAll(() => browser?.close());

/** A new page that is offline. */
export async function newPage(options = {}) {
  browser ??= await chromium.launch({ executablePath: paths.chromium, args: QUIET });
  return (await browser.newContext({ ...options, offline: true })).newPage();
}
