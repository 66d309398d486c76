/** Where a browser is installed. */
import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import playwright from "playwright-core";
import { InputError } from "../../../src/core/errors.js";
import type { BrowserName } from "../spec.js";

/** The names on PATH, and the paths within the folders of applications on macOS and Windows. */
const INSTALLS: Readonly<Record<BrowserName, Partial<Record<"names" | NodeJS.Platform, readonly string[]>>>> = {
  chromium: {
    names: ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"],
    darwin: ["Chromium.app/Contents/MacOS/Chromium", "Google Chrome.app/Contents/MacOS/Google Chrome"],
    win32: ["Chromium/Application/chrome.exe", "Google/Chrome/Application/chrome.exe"],
  },
  firefox: {
    names: ["firefox", "firefox-esr"],
    darwin: ["Firefox.app/Contents/MacOS/firefox"],
    win32: ["Mozilla Firefox/firefox.exe"],
  },
  webkit: {},
};

const variableOf = (name: BrowserName): string => `EIGENCHECK_${name.toUpperCase()}`;

export function remedyFor(name: BrowserName): string {
  const lead = { chromium: "Install Chromium, or run", firefox: "Install Firefox, or run", webkit: "Run" }[name];
  return `${lead} \`npx playwright-core install --with-deps ${name}\`, or name a build in ${variableOf(name)}`;
}

/** Each of the files in each of the folders. */
const within = (folders: readonly (string | undefined)[], files: readonly string[] = []): string[] =>
  files.flatMap((file) => folders.flatMap((folder) => (folder ? [join(folder, file)] : [])));

export function findBrowser(name: BrowserName, env = process.env, platform = process.platform): string {
  const { names, [platform]: installed } = INSTALLS[name];
  const [programs, applications] =
    platform === "win32"
      ? [names?.map((each) => `${each}.exe`), [env.ProgramFiles, env["ProgramFiles(x86)"], env.LOCALAPPDATA]]
      : [names, ["/Applications", env.HOME && join(env.HOME, "Applications")]];
  const onPath = within((env.PATH ?? "").split(delimiter), programs);
  const downloaded = playwright[name].executablePath();
  // A Firefox on PATH may be a snap, which cannot see the temporary folder.
  const usual = name === "firefox" ? [downloaded, ...onPath] : [...onPath, downloaded];
  const named = env[variableOf(name)];
  const path = (named ? [named] : [...usual, ...within(applications, installed)]).find((each) => existsSync(each));
  if (!path) throw new InputError(`${name} was not found${named ? ` at ${named}` : ""}. ${remedyFor(name)}`);
  return path;
}

/** Playwright drives any Chromium, but only its own builds of the other two. Its Firefox has a file of settings. */
export const isStockFirefox = (name: BrowserName, path: string): boolean =>
  name === "firefox" &&
  path !== playwright.firefox.executablePath() &&
  !within([dirname(path)], ["playwright.cfg", "../Resources/playwright.cfg"]).some((file) => existsSync(file));
