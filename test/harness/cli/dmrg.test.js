import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { newPage } from "../../support/browser.js";
import { eigencheck, scratch, start } from "../../support/cli.js";
import { testWith } from "../../support/system.js";

const folder = scratch();
function file(text, name = "input") {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

describe("dmrg particle", () => {
  const ring = (more) => `LATTICE = "chain lattice"\nL = 20\nt = 1.2\n${more}`;

  test("reads standard input, shows each sweep, and writes the wavefunction", async () => {
    const { child, ended } = start(["dmrg", "particle", "--json"], { stdio: "pipe", cwd: folder });
    child.stdin.end(ring('SWEEPS = 90\nPRECISION = 4\nWAVEFUNCTION_FILE = "psi.dat"'));
    const { status, stdout, stderr } = await ended;
    expect([status, JSON.parse(stdout)]).toMatchObject([
      0,
      { energy: expect.closeTo(-2.4, 12), wavefunction: { length: 20 } },
    ]);
    expect(stderr).toContain("sweep 90: energy -2.400\n");
    expect(readFileSync(join(folder, "psi.dat"), "utf8")).toMatch(/^0 0.2236\n1 0.2236\n/);
  });

  test("has status 1 after too few sweeps", async () => {
    const result = await eigencheck(["dmrg", "particle", file(ring("SWEEPS = 2\nOUTPUT_LEVEL = 0"))]);
    expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining("NOT CONVERGED"), stderr: "" });
  });

  test("refuses a lattice that is too wide, with the line", async () => {
    const result = await eigencheck(["dmrg", "particle", file('SWEEPS = 1\nLATTICE = "square lattice"\nL = 400')]);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("input:2: the lattice is too large") });
  });
});

describe("dmrg chain", () => {
  const TWO_TRIALS = "2\n1\n1 1\n1 3 4\n2\n1 0 0 0\n0\n-1\n4\n1\n1e-9 1d-9\n8  1 0.3 0.4 0.8  2  3  16  1  1e-9 1e-9\n";

  test("runs each trial, and has status 1 if one did not converge", async () => {
    const { status, stdout } = await eigencheck(["dmrg", "chain", file(TWO_TRIALS), "--json"]);
    const half = (sign) => expect.closeTo(sign / 2, 12);
    expect([status, ...JSON.parse(stdout).trials]).toMatchObject([
      1,
      {
        energy: expect.closeTo(-0.75, 12),
        oneSite: [0, 0],
        twoSite: [
          [half(1), half(-1)],
          [half(-1), half(1)],
        ],
        truncationError: 0,
      },
      { converged: false, sites: [2, 3, 4] },
    ]);
  });

  testWith("chromium")("plots each trial on a page in which a file's name stays text", async () => {
    const report = join(folder, "page.html");
    await eigencheck(["dmrg", "chain", file(TWO_TRIALS, "<b>.in"), "--report", report]);
    const page = await newPage();
    await page.goto(`file://${report}`);
    expect(await page.locator("#verdict").innerText()).toMatch(/NOT CONVERGED.*1 of 2 trials in .*<b>\.in converged/s);
    expect(await page.locator("figcaption").allInnerTexts()).toEqual(
      [0, 1].flatMap(() => ["Energy error by sweep", "Magnetisation"]),
    );
  });

  test.each([
    [TWO_TRIALS.slice(0, -6), ":12: the file ends before the Lanczos tolerance for sweep 1 of trial 2"],
    [`${TWO_TRIALS}7`, ':13: "7" is left over after 2 trials'],
    [TWO_TRIALS.replace("3 4", "3 5"), ":4: an operator's index is 5"],
    [TWO_TRIALS.replace("0.3", "0,3"), ':12: "0,3" is not a number'],
    ["1 0\n99999999 1 0 0 0", ":2: L of trial 1 is 99999999 and must be a whole number from 2 to 10000"],
    ["1 0\n100 1 0 0 0 0 0\n100000", ":3: m is 100000, and at this length the most is 1024"],
  ])("refuses bad file %# before any trial runs", async (text, message) => {
    const result = await eigencheck(["dmrg", "chain", file(text)]);
    expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(`input${message}`) });
  });
});
