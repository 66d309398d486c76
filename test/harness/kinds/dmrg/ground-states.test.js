import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { chainGroundStates, exchangeOf, weightBeyond } from "../../../../harness/kinds/dmrg/exact-diagonalisation.ts";
import { FAMILY_NAMES, groupOf, MATRIX_FAMILIES } from "../../../../matrices/families/families.ts";
import { Sweeper as ChainSweeper } from "../../../../src/dmrg/chain/sweeper.ts";
import { Sweeper as ParticleSweeper } from "../../../../src/dmrg/particle/sweeper.ts";
import { run } from "../../../support/cli.js";
import { builtinTarget, judgeAll, notPassed } from "../../../support/judge.js";

test("the judge's exact diagonalisation has the reference values", () => {
  const chain = {
    length: 11,
    j1: 1,
    j2: 0.2,
    h: 0.6,
    fields: new Float64Array(11),
    meanField: { coupling: 0.5, wavenumber: 2.4 },
  };
  expect(chainGroundStates(chain, 4)[3].energy).toBeCloseTo(-4.423072221096, 11);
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
    const answer = builtinTarget.solve(problem);
    return { ...answer, ...spoil(answer) };
  };
  const stretch = (pair, factor) => {
    for (const { re } of pair) re.set(re.map((value) => value * factor));
  };

  test.each([
    ["a dropped J2 term", "spins-random", withChain(({ model }) => ({ model: { ...model, j2: 0 } })), "ground-energy"],
    ["one sweep too few", "spins-mean-field", withChain(({ sweeps }) => ({ sweeps: sweeps - 1 })), "ground-energy"],
    ["no finite sweep", "spins-truncated", withChain(() => ({ sweeps: 0 })), "ground-energy"],
    ["half the states", "spins-truncated", withChain(({ states }) => ({ states: states >> 1 })), "truncation"],
    ["a loose Lanczos", "spins-random", withChain(() => ({ tolerance: 0.3 })), "variance"],
    [
      "an unnormalised state",
      "spins-random",
      spoiling((spins) => stretch(spins.state.sites[spins.state.center], 1 + 1e-9)),
      "normalisation",
    ],
    [
      "a basis that is not orthonormal",
      "spins-random",
      spoiling((spins) => [stretch(spins.state.sites[1], 1 + 1e-10), stretch(spins.state.sites[2], 1 - 1e-10)]),
      "kept-bases",
    ],
    ["a mirrored profile", "spins-random", spoiling((spins) => spins.magnetisation.reverse()), "observables"],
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
