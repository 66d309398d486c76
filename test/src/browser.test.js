import { join } from "node:path";
import { expect } from "vitest";
import { eigh } from "../../src/index.ts";
import { newPage } from "../support/browser.js";
import { ROOT } from "../support/cli.js";
import { testWith } from "../support/system.js";

testWith("chromium")("the solvers load in a browser as they are built, and give the same bits", async () => {
  const page = await newPage();
  await page.route("**/*", (route) => {
    const { pathname } = new URL(route.request().url());
    return route.fulfill(
      pathname === "/" ? { contentType: "text/html", body: "" } : { path: join(ROOT, "dist/src", pathname) },
    );
  });
  await page.goto("http://localhost/");
  const rows = Array.from({ length: 60 }, (_, i) => Array.from({ length: 60 }, (_, j) => 1 / (1 + Math.abs(i - j))));
  const inBrowser = await page.evaluate(
    `import("/index.js").then(({ eigh }) => [...eigh(${JSON.stringify(rows)}).vectors[7]])`,
  );
  expect(inBrowser).toEqual([...eigh(rows).vectors[7]]);
});
