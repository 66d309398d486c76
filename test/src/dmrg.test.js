import { execFileSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { statesToKeep } from "../../src/dmrg/chain/truncation.ts";
import { dmrgChain, dmrgParticle, eigh, InputError } from "../../src/index.ts";
import { ROOT } from "../support/cli.js";
import { paths, testWith } from "../support/system.js";

const range = (n) => Array.from({ length: n }, (_, i) => i);
const farthest = (a, b) => Math.max(...a.flat().map((value, k) => Math.abs(value - b.flat()[k])));

describe("one particle", () => {
  const openChain = (potential) => {
    const n = potential.length;
    const [rows, columns] = [
      [...range(n), ...range(n - 1).map((i) => i + 1)],
      [...range(n), ...range(n - 1)],
    ];
    return { order: n, rows, columns, values: [...potential, ...Array(n - 1).fill(-1)], triangle: "lower" };
  };

  test("in a box has the energy and the wavefunction of the closed form, and no sweep raises the energy", () => {
    const { energy, wavefunction, energies, converged } = dmrgParticle(openChain(Array(50).fill(0)), { sweeps: 12 });
    expect([energy, converged]).toEqual([expect.closeTo(-2 * Math.cos(Math.PI / 51), 13), true]);
    expect(
      farthest(
        [...wavefunction],
        range(50).map((i) => Math.sqrt(2 / 51) * Math.sin((Math.PI * (i + 1)) / 51)),
      ),
    ).toBeLessThan(1e-9);
    expect(energies.every((value, k) => k === 0 || value <= energies[k - 1] + 1e-14)).toBe(true);
  });

  test("finds the deepest of two wells that are far apart, on either side", () => {
    for (const depths of [
      [1, 1.001],
      [1.001, 1],
    ]) {
      const potential = range(3000).map((i) => (i < 10 ? -depths[0] : i >= 2990 ? -depths[1] : 3));
      const { wavefunction, converged } = dmrgParticle(openChain(potential), { sweeps: 30 });
      expect([converged, wavefunction[5] > 0.1, wavefunction[2994] > 0.1]).toEqual([
        true,
        depths[0] > 1,
        depths[1] > 1,
      ]);
    }
  });

  test("on any graph, at any scale, is said to have converged exactly when it has", () => {
    const scales = fc.constantFrom(1, 1e-200, 1e200);
    let converged = 0;
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 14 }),
        fc.nat(),
        scales,
        fc.constantFrom(0, 2, 300),
        (n, seed, scale, sweeps) => {
          const entry = (i, j, random = seedrandom(`${seed} ${Math.min(i, j)} ${Math.max(i, j)}`)) =>
            random() < 0.3 ? random() - 0.5 : 0;
          const h = range(n).map((i) => range(n).map((j) => scale * entry(i, j)));
          const result = dmrgParticle(h, { sweeps });
          const error = result.energy - eigh(h).values[0];
          expect(error).toBeGreaterThan(-1e-14 * scale);
          expect(result.converged).toBe(error <= result.accuracy);
          if (sweeps === 300) converged += result.converged ? 1 : -9;
        },
      ),
      { numRuns: 150 },
    );
    expect(converged).toBeGreaterThan(0);
  });
});

describe("the chain", () => {
  test.each([
    [{ length: 12 }, -5.142090632841, 0],
    [{ length: 16 }, -6.911737145575, 0],
    [{ length: 14, j2: 0.3 }, -5.440775170094, 0],
    [{ length: 40, j2: 0.5 }, -15, 0, 6],
    [{ length: 12, j2: 0.25, h: 0.9 }, -5.438396842714, 0.39810274, 1e9],
    [{ length: 12, j2: 0.3, h: 0.8, meanField: { coupling: 0.4, wavenumber: 2 } }, -4.834792520947, 0.31564117],
    [{ length: 11, j2: 0.2, h: 0.6, meanField: { coupling: 0.5, wavenumber: 2.4 } }, -4.423072221096, 0.26825695],
    [{ length: 7, j1: 0, fields: [1, -1, 2, 3, -2, 1, 1] }, -5.5, 0.5],
  ])("%j has its exact energy", (chain, energy, first, states = 64) => {
    const result = dmrgChain(chain, { states, sweeps: chain.meanField ? 4 : 2 });
    expect(Math.abs(result.energy - energy)).toBeLessThan(1e-9);
    expect(Math.abs(result.magnetisation[0] - first)).toBeLessThan(1e-6);
    expect(result.converged).toBe(true);
  });

  test("of 100 spins at m = 64 is within 1e-5 of pyblock3's energy at m = 200", () => {
    const { energy, truncationError } = dmrgChain({ length: 100 }, { states: 64, sweeps: 1, tolerance: 1e-5 });
    expect(Math.abs(energy + 44.127739893)).toBeLessThan(1e-5);
    expect(truncationError).toBeGreaterThan(1e-10);
  });

  testWith("scipy")("agrees with SciPy for random couplings and mean fields, in every pair of observables", () => {
    const random = seedrandom("chains");
    const pairs = [..."xzy+-"].flatMap((a) => [..."xzy+-"].map((b) => [a, b]));
    const trials = pairs.map((pair, k) => [
      2 + (k % 9),
      k % 7 ? 1 : -1,
      random() - 0.2,
      random(),
      2 * random(),
      3 * random(),
      1 + (k % 3),
      pair,
    ]);
    const exact = JSON.parse(
      execFileSync(paths.python, [join(ROOT, "fixtures/spin-chain.py")], { input: JSON.stringify(trials) }),
    );
    for (const [k, [length, j1, j2, coupling, h, wavenumber, sweeps, twoSite]] of trials.entries()) {
      const chain = { length, j1, j2, h, meanField: { coupling, wavenumber } };
      const result = dmrgChain(chain, { states: 64, sweeps, oneSite: "z", twoSite });
      const { energy, m, re, im } = exact[k];
      expect(Math.abs(result.energy - energy)).toBeLessThan(1e-11);
      const imaginary = result.twoSiteImaginary ?? re.map((row) => row.map(() => 0));
      expect(farthest([result.oneSite, ...result.twoSite, ...imaginary], [m, ...re, ...im]), `trial ${k}`).toBeLessThan(
        1e-7,
      );
    }
  });

  /** The lowest energy at h = 0 for each number of down spins, from the whole matrix of that sector. */
  function sectorEnergies({ length, j1, j2 }) {
    const bonds = [j1, j2].flatMap((j, d) => range(length - d - 1).map((i) => [j, (1 << i) | (2 << (i + d))]));
    const downs = (state) => state.toString(2).replaceAll("0", "").length;
    return range(length + 1).map((down) => {
      const states = range(2 ** length).filter((state) => downs(state) === down);
      const h = states.map((state, k) => {
        const row = states.map(() => 0);
        for (const [j, pair] of bonds) {
          const isOpposed = downs(state & pair) === 1;
          row[k] += isOpposed ? -j / 4 : j / 4;
          if (isOpposed) row[states.indexOf(state ^ pair)] += j / 2;
        }
        return row;
      });
      return eigh(h, { vectors: false }).values[0];
    });
  }

  test.each([
    [{ length: 9, j1: 1, j2: 0 }, 2.2],
    [{ length: 9, j1: 1, j2: 0.7 }, 2.6],
    // Down spins bind here, so the magnetisation jumps.
    [{ length: 10, j1: -1, j2: 0.4 }, 0.15],
  ])("%j has the exact energy and magnetisation over a sweep of fields", (chain, strongest) => {
    const [random, energies] = [seedrandom("fields"), sectorEnergies(chain)];
    for (const step of range(8)) {
      const h = ((-1) ** step * strongest * (step + random())) / 8;
      const inField = energies.map((energy, down) => energy - h * (chain.length / 2 - down));
      const lowest = Math.min(...inField);
      // The first keeps all states, and needs no sweep. With the second, a few bonds each lose a weight times the spectrum's width.
      for (const states of [16, 14]) {
        const result = dmrgChain({ ...chain, h }, { states, sweeps: states === 16 ? 0 : 2, tolerance: 1e-7 });
        const total = result.magnetisation.reduce((sum, m) => sum + m);
        const accuracy = 1e-11 + (states === 16 ? 0 : 3 * chain.length * result.truncationError);
        expect(Math.abs(result.energy - lowest), `h = ${h}, m = ${states}`).toBeLessThan(accuracy);
        expect(total).toBeCloseTo(chain.length / 2 - inField.indexOf(lowest), 9);
      }
    }
  });

  test("finds a magnetisation that the blocks of another sector put too high", () => {
    const chain = { length: 18, j1: -1, j2: 0.27, h: 0.006 };
    const { energy, history } = dmrgChain(chain, { states: 12, sweeps: 1, tolerance: 1e-5 });
    const saturated = (-17 + 16 * 0.27) / 4 - 9 * 0.006;
    expect(history[0].energy).toBeCloseTo(saturated, 10);
    expect(energy).toBeLessThan(saturated - 1e-4);
  });

  test.each([
    ["a doublet", { length: 7, j1: 1, j2: 0 }, () => 0],
    ["a ferromagnet's multiplet", { length: 7, j1: -1, j2: 0 }, () => 0],
    ["two sectors that cross", { length: 8, j1: 1, j2: 0 }, (energies) => energies[3] - energies[4]],
  ])("measures a ground state in %s", (_name, chain, fieldOf) => {
    const energies = sectorEnergies(chain);
    const h = fieldOf(energies);
    const results = [..."xyz"].map((a) =>
      dmrgChain({ ...chain, h }, { states: 16, sweeps: 1, oneSite: a, twoSite: [a, a] }),
    );
    const exchange = results.flatMap(({ twoSite }) => twoSite.slice(1).map((row, i) => chain.j1 * row[i]));
    const energy = [...exchange, ...results[2].oneSite.map((m) => -h * m)].reduce((sum, term) => sum + term);
    expect(energy).toBeCloseTo(energies[chain.length >> 1], 11);
    expect(results[0].oneSite).toEqual(Array(chain.length).fill(0));
  });

  test("measures the central sites, leaning left", () => {
    expect(dmrgChain({ length: 7 }, { states: 8, sweeps: 1, measured: 2 }).sites).toEqual([2, 3]);
  });

  test.each([
    [{ length: 30 }, 0, "there was no finite sweep"],
    [{ length: 24, fields: range(24).map((i) => Math.cos(2.4 * i)) }, 1, "the last sweep still changed the energy"],
    [{ length: 8, h: 0.8, meanField: { coupling: 0.4, wavenumber: 2 } }, 1, "the mean field is not self-consistent"],
  ])("says when there were too few sweeps (%#)", (chain, sweeps, reason) => {
    expect(dmrgChain(chain, { states: 16, sweeps })).toMatchObject({
      converged: false,
      reason: expect.stringContaining(reason),
    });
  });

  test("never cuts a multiplet", () => {
    const weights = Float64Array.of(0.4, 0.15, 0.149999, 0.149998, 0.1, 1e-17, 1e-17);
    expect([1, 2, 3, 4, 6, 99].map((m) => statesToKeep(weights, m))).toEqual([1, 1, 1, 4, 6, 7]);
    expect(statesToKeep(Float64Array.of(0.5, 0.5, 0), 1)).toBe(2);
  });

  test.each([
    [{ length: 1 }, {}, "length is 1"],
    [{ length: 4, fields: [1] }, {}, "fields has 1 entries"],
    [{ length: 4, j2: Number.NaN }, {}, "j2 is NaN"],
    [{ length: 100 }, { states: 5000 }, "the most is 1024"],
    [{ length: 4 }, { tolerance: [1e-9] }, "1 sweeps need 2"],
    [{ length: 4 }, { twoSite: ["z"] }, "twoSite must be two of"],
  ])("refuses bad call %#", (chain, options, message) => {
    const call = () => dmrgChain(chain, { states: 4, sweeps: 1, ...options });
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  });
});
