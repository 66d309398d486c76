import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { chainGroundState, exchangeOf, weightBeyond } from "../../harness/checks/exact-diagonalisation.ts";
import { FAMILY_NAMES, groupOf, MATRIX_FAMILIES } from "../../matrices/families/families.ts";
import { Sweeper as ChainSweeper } from "../../src/dmrg/chain/sweeper.ts";
import { Sweeper as ParticleSweeper } from "../../src/dmrg/particle/sweeper.ts";
import { builtinTarget, judgeAll, notPassed } from "../support/bench.js";
import { newPage } from "../support/browser.js";
import { eigencheck, run, scratch, start } from "../support/cli.js";
import { testWith } from "../support/system.js";

test("the judge's exact diagonalisation has the reference values", () => {
  const chain = {
    length: 11,
    j1: 1,
    j2: 0.2,
    h: 0.6,
    fields: new Float64Array(11),
    meanField: { coupling: 0.5, wavenumber: 2.4 },
  };
  expect(chainGroundState(chain, 4).energy).toBeCloseTo(-4.423072221096, 11);
  const singlet = Float64Array.of(0, Math.SQRT1_2, -Math.SQRT1_2, 0);
  expect([...exchangeOf(singlet, 2), weightBeyond(singlet, 2, 1)]).toEqual(
    [0.5, -0.5, -0.5, 0.5, 0.5].map((x) => expect.closeTo(x, 14)),
  );
});

describe("the suite", () => {
  afterEach(() => vi.restoreAllMocks());

  /** The checks that fail on the named problems, or on a whole group. */
  async function failures(names, solve = builtinTarget.solve) {
    const checks = new Set();
    for (const family of FAMILY_NAMES.filter((name) => names.includes(name) || names.includes(groupOf(name)))) {
      const source = { precision: "d", family, order: MATRIX_FAMILIES[family].order, seed: [1, 2, 3, 5] };
      for (const { check } of notPassed(await judgeAll({ lacks: () => null, solve }, source, { suite: "dmrg" })))
        checks.add(check);
    }
    return [...checks];
  }
  const withChain = (change) => (problem) =>
    builtinTarget.solve({ ...problem, chain: { ...problem.chain, ...change(problem.chain) } });
  const spoiling = (spoil) => (problem) => {
    const solution = builtinTarget.solve(problem);
    return { ...solution, ...spoil(solution) };
  };
  const stretch = (pair, factor) => {
    for (const { re } of pair) re.set(re.map((value) => value * factor));
  };

  test.each([
    ["a dropped J2 term", "spins-random", withChain(({ model }) => ({ model: { ...model, j2: 0 } })), "ground-energy"],
    ["one sweep too few", "spins-mean-field", withChain(({ sweeps }) => ({ sweeps: sweeps - 1 })), "ground-energy"],
    ["no finite sweep", "spins-truncated", withChain(() => ({ sweeps: 0 })), "ground-energy"],
    ["half the states", "spins-truncated", withChain(({ states }) => ({ states: states >> 1 })), "truncation"],
    ["a loose Lanczos", "spins-random", withChain(() => ({ tolerance: 0.03 })), "variance"],
    [
      "an unnormalised state",
      "spins-random",
      spoiling(({ spins }) => stretch(spins.state.sites[spins.state.center], 1 + 1e-9)),
      "normalisation",
    ],
    [
      "a basis that is not orthonormal",
      "spins-random",
      spoiling(({ spins }) => [stretch(spins.state.sites[1], 1 + 1e-10), stretch(spins.state.sites[2], 1 - 1e-10)]),
      "kept-bases",
    ],
    ["a mirrored profile", "spins-random", spoiling(({ spins }) => spins.magnetisation.reverse()), "observables"],
    ["a slightly low energy", "spins-truncated", spoiling(({ energy }) => ({ energy: energy - 1e-4 })), "variational"],
    [
      "an unnormalised wavefunction",
      "particle-well",
      spoiling(({ wavefunction }) => ({ wavefunction: wavefunction.map((x) => x * 1.001) })),
      "normalisation",
    ],
    [
      "a mirrored wavefunction",
      "particle-well",
      spoiling(({ wavefunction }) => ({ wavefunction: wavefunction.toReversed() })),
      "variance",
    ],
    [
      "too few particle sweeps",
      "particle-ring",
      (problem) => builtinTarget.solve({ ...problem, sweeps: 20 }),
      "ground-energy",
    ],
    ["NaN", "particle-ring", spoiling(() => ({ energy: Number.NaN })), "variational"],
  ])("fails %s on %s", async (_fault, name, solve, check) => {
    expect(await failures([name], solve)).toContain(check);
  });

  test("fails a chain sweep that stops halfway", async () => {
    vi.spyOn(ChainSweeper.prototype, "sweep").mockImplementation(function (tolerance) {
      const middle = this.blocks[0].length;
      for (; this.blocks[1].length > 1; this.solve(tolerance, false)) this.shift(0);
      for (; this.blocks[0].length > middle; this.solve(tolerance, true)) this.shift(1);
    });
    expect(await failures(["spins-truncated"])).toContain("ground-energy");
  });

  test("fails a particle sweep that turns back early", async () => {
    vi.spyOn(ParticleSweeper.prototype, "sweep").mockImplementation(function () {
      const last = this.h.order - 2;
      let energy;
      for (let k = 0; k < last - 3; k++) this.step(this.left, this.right, k, last - k);
      for (let k = 3; k <= last; k++) energy = this.step(this.right, this.left, k, last - k);
      return energy;
    });
    expect(await failures(["particle-ring"])).toContain("ground-energy");
  });

  test("passes the built-in solvers, with plots in the report", async () => {
    const { status, summary, out } = await run("--suite dmrg");
    expect([status, summary.routines.map(({ routine }) => routine)]).toEqual([0, ["dmrg-particle", "dmrg-chain"]]);
    expect(readFileSync(join(out, "report.html"), "utf8").match(/<figure class="lines">/g)).toHaveLength(4);
  });
});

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
