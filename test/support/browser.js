import { afterAll } from "vitest";
import { findBrowser } from "../../harness/targets/browser/find.ts";
import { launch } from "../../harness/targets/browser/launch.ts";

let browser;
afterAll(() => browser?.close());

/** A new page that is offline. */
export async function newPage(options = {}) {
  browser ??= await launch("chromium", findBrowser("chromium"));
  return (await browser.newContext({ ...options, offline: true })).newPage();
}
