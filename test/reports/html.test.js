import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { entriesOf, openRecord } from "../../reports/record/reader.ts";
import { newPage } from "../support/browser.js";
import { eigencheck, ROOT, run, scratch } from "../support/cli.js";
import { faultyLibrary } from "../support/faulty.js";
import { caseWith, recordOf } from "../support/records.js";
import { testWith } from "../support/system.js";

const SCREEN = { width: 1280, height: 720 };

/** Opens a copy of the report, away from its folder and offline. */
async function open({ out }, viewport = SCREEN) {
  const page = await newPage({ viewport });
  const events = [];
  page.on("request", (request) => request.isNavigationRequest() || events.push(request.url()));
  page.on("console", (message) => events.push(message.text()));
  const copy = join(scratch(), "report.html");
  copyFileSync(join(out, "report.html"), copy);
  await page.goto(pathToFileURL(copy).href);
  expect(events).toEqual([]);
  return page;
}

async function expectOnFirstScreen(locator) {
  const { y, height } = await locator.boundingBox();
  expect(y + height).toBeLessThan(SCREEN.height);
}

testWith("chromium")("a passing run shows its verdict, heat map, charts and formulas", async () => {
  const passing = await run("--suite sep --sizes 2,5,20 --precision d,z");
  const page = await open(passing);
  expect(await page.locator("h1").innerText()).toBe("✓ PASSED");
  await expectOnFirstScreen(page.locator("h1"));
  expect(await page.locator("#failed").count()).toBe(0);
  expect(await page.locator(".heat tbody th").allInnerTexts()).toEqual(
    passing.summary.routines.map(({ routine }) => routine),
  );

  const ratios = passing.cases
    .filter((c) => c.routine === "dsterf" && c.matrix === 8)
    .flatMap(({ results }) => results.map(({ ratio }) => ratio));
  const shown = Number(await page.locator(".heat tr", { hasText: "dsterf" }).locator("td").nth(7).innerText());
  expect(shown / Math.max(...ratios)).toSatisfy((share) => share > 0.9 && share < 1.001);

  const chart = page.locator("figure", { hasText: "sturm-distance" });
  const line = await chart.locator("line.thresh").boundingBox();
  const markers = await chart.locator(".marker").all();
  expect(markers).toHaveLength(6);
  for (const marker of markers) expect((await marker.boundingBox()).y).toBeGreaterThan(line.y);
  await page.locator("#checks > summary").click();
  expect(await page.locator("#check-orthogonality").innerText()).toContain("‖I − ZZᴴ‖ / (n ulp)");

  const phone = await open(passing, { width: 380, height: 700 });
  expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(380);
});

testWith("chromium", "cc")("a failing run leads with its faults, in words as well as colour", async () => {
  const page = await open(
    await run("--sizes 2,4,9,13 --types 16 --precision d --target", [`lapack:${faultyLibrary()}`]),
  );
  expect(await page.locator("h1").innerText()).toBe("✕ FAILED");
  expect(await page.locator("#verdict").innerText()).toContain("Do not ship this as it is");
  const faults = page.locator(".fault");
  expect(await faults.locator(".harm").allInnerTexts()).toEqual(["wrong answer", "memory", "accuracy"]);
  await expectOnFirstScreen(faults.last().locator("summary"));
  expect(await faults.nth(1).innerText()).toMatch(
    /DSTERF ends the process.*STOP <b>here<\/b>.*replay dsterf:N:d16:n4:/s,
  );

  // The lists of checks and the heat map are one level down.
  const causes = page.locator(".cause");
  expect(await causes.first().isVisible()).toBe(false);
  for (const part of ["#checked", ".target"]) await page.locator(`${part} > summary`).click();
  expect(await causes.locator(".badge").allInnerTexts()).toEqual(["✕ crash", ...Array(3).fill("■ gross\nNaN")]);
  expect(await causes.first().innerText()).toContain("STOP <b>here</b>");
  expect(await causes.first().locator(".command").innerText()).toMatch(/^npx eigencheck replay dsterf:N:d16:n4:/);
  expect(await page.locator(".heat td").first().innerText()).toBe("✕crash");
  const line = await page.locator("line.thresh").first().boundingBox();
  expect((await page.locator(".target figure .marker").nth(1).boundingBox()).y).toBeLessThan(line.y);
});

testWith("chromium", "cc")("markup in a label, a file name or a library's name stays text", async () => {
  const markup = `"'><img src=x onerror=alert(1)>{{verdict}}`;
  const file = join(scratch(), `${markup}.mtx`);
  copyFileSync(join(ROOT, "fixtures/bisection-4x4.mtx"), file);
  const label = `</title><script>alert(2)</script>${markup}`;
  const library = faultyLibrary([], `${markup}.so`);
  const page = await open(
    await run("--precision d --target builtin --target", [`${label}=lapack:${library}`, "--matrix", file]),
  );
  expect(await page.locator("img, script:not(body > script), .cause b, .fault b, #cases b").count()).toBe(0);
  expect(await page.locator("script").count()).toBeLessThan(2);
  expect(await page.locator("#comparison table").nth(1).locator("tbody th").allInnerTexts()).toEqual([
    "builtin",
    label,
  ]);
  for (const summary of await page.locator(".target > summary").all()) await summary.click();
  expect(await page.locator(".target h2").allInnerTexts()).toEqual(
    ["builtin", label].map((name) => `Ratios and what was tested: ${name}`),
  );
  expect(await page.locator(".matrices li").first().innerText()).toBe(`F1 ${file}`);
  expect(await page.locator(".heat thead th").nth(1).getAttribute("title")).toBe(file);
  expect(await page.locator("dd").allInnerTexts()).toContain(library);
});

testWith("chromium")("the cases can be filtered, sorted and opened from the keyboard, in the dark too", async () => {
  const stored = Array.from(entriesOf(openRecord(join(ROOT, "fixtures/format-1"))), ({ entry }) => entry);
  const cases = stored.filter(({ kind, target }) => kind === "case" && target === "reference");
  const { folder } = recordOf([...cases, caseWith(51, 0, { target: "reference" })]);
  await eigencheck(["report", folder]);
  const page = await open({ out: folder });
  const shown = (key) =>
    page.$$eval("#case-rows > :not([hidden])", (rows, key) => rows.map((row) => row.dataset[key]), key);
  const all = await shown("id");
  await page.locator("#checked > summary").press("Enter");

  await page.getByLabel("Sort by").focus();
  await page.keyboard.press("End");
  expect((await shown("order")).map(Number)).toEqual((await shown("order")).map(Number).sort((a, b) => a - b));
  expect(await shown("id")).not.toEqual(all);
  await page.getByLabel("Outcome").selectOption("error");
  expect(new Set(await shown("outcome"))).toEqual(new Set(["error"]));
  await page.getByRole("button", { name: "Clear" }).press("Enter");
  expect(await shown("id")).toEqual(all);
  await page.getByRole("link", { name: "dstemr: INFO=22" }).press("Enter");
  expect(new Set(await shown("outcome"))).toEqual(new Set(["error"]));
  await page.getByRole("button", { name: "Clear" }).press("Enter");

  await page.getByLabel("Search").pressSequentially("TEST 36 d9:n40");
  expect(await page.locator("output").innerText()).toBe(`1 of ${all.length} shown`);
  const row = page.locator("#case-rows > :not([hidden])");
  await row.locator("summary").press("Enter");
  expect(await row.innerText()).toMatch(/‖I − ZᴴZ‖.*variant V-all.*eigencheck replay dstemr:V-all:d9:n40.*Spectrum/s);
  // The ratio is 128, so some entry is hundreds of ulp.
  expect(await row.locator(".overlaps .level3").count()).toBe(1);
  expect(await row.locator(".overlaps .level5").count()).toBe(0);

  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await background()).not.toBe(light);
});
