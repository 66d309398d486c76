/**
 * Starts a Firefox as Mozilla or a distribution ships it, with the page as its home page. Playwright's `moz-firefox`
 * channel will not do: it sends commands that a long-term release lacks, and its Firefox outlives a killed worker.
 */
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { describeEnding } from "../ending.js";
import { spawnProgram } from "../spawn.js";
import type { Visit } from "./launch.js";

const preferencesFor = ({ href, hostname, port }: URL): Record<string, string | number | boolean> => ({
  // On the command line, other users could read the secret in the address.
  "browser.startup.homepage": href,
  "browser.startup.page": 1,
  "browser.startup.firstrunSkipsHomepage": false,
  "browser.startup.homepage_override.mstone": "ignore",
  "browser.aboutwelcome.enabled": false,
  "browser.preonboarding.enabled": false,
  "browser.shell.checkDefaultBrowser": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  // Whatever Firefox wants of the network, it must ask of the page's server, which refuses.
  "network.proxy.type": 1,
  "network.proxy.http": hostname,
  "network.proxy.http_port": Number(port),
  "network.proxy.ssl": hostname,
  "network.proxy.ssl_port": Number(port),
  "network.proxy.allow_bypass": false,
  "network.proxy.failover_direct": false,
  "network.dns.disabled": true,
  "network.connectivity-service.enabled": false,
  "network.captive-portal-service.enabled": false,
  "network.manage-offline-status": false,
  "media.peerconnection.enabled": false,
  // The supervisor decides when a call has taken too long.
  "dom.max_script_run_time": 0,
  "privacy.reduceTimerPrecision": false,
  "devtools.console.stdout.content": true,
  // Spare processes, and pages loaded ahead, only take time from the start.
  "dom.ipc.processPrelaunch.enabled": false,
  "browser.newtab.preload": false,
  "browser.newtabpage.enabled": false,
});

/** Firefox writes to the home folder whatever its profile. */
const homeAt = (folder: string): NodeJS.ProcessEnv =>
  process.platform === "linux" ? { HOME: folder, XDG_CACHE_HOME: folder, XDG_CONFIG_HOME: folder } : {};

export function visitWithFirefox(path: string, url: URL): Visit {
  // The temporary folder is the worker's own, and goes with it.
  const profile = mkdtempSync(join(tmpdir(), "firefox-"));
  const settings = Object.entries(preferencesFor(url)).map(
    (pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});`,
  );
  writeFileSync(join(profile, "user.js"), settings.join("\n"));
  const child = spawnProgram([path, "--headless", "--no-remote", "--profile", profile], {
    env: { ...process.env, ...homeAt(profile), MOZ_CRASHREPORTER_DISABLE: "1" },
  });
  process.once("exit", () => child.kill("SIGKILL"));
  createInterface({ input: child.stdout }).on("line", (line) => {
    if (line.startsWith("console.")) console.error(line.replace(/^\S+ /, ""));
  });
  let lastError = "";
  createInterface({ input: child.stderr }).on("line", (line) => {
    if (line.trim() && !line.includes("headless mode")) lastError = `; last standard error: ${line.slice(0, 300)}`;
  });
  const ending = new Promise<string>((ended) => {
    child.once("error", (error) => ended(error.message));
    child.once("close", (code, signal) => ended(describeEnding(code, signal) + lastError));
  });
  return {
    ending,
    // A page is told only the major version.
    version: () => /^LastVersion=([^_\s]+)/m.exec(readFileSync(join(profile, "compatibility.ini"), "utf8"))?.[1] ?? "",
  };
}
