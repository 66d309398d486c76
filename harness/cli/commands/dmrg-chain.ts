import { type ChainFile, readChainFile, type Trial } from "../../../matrices/models/chain-file.js";
import type { Section } from "../../../reports/html/solution-page.js";
import { energyCurve, profileCurve } from "../../../reports/record/curves.js";
import { counted } from "../../../reports/text/numbers.js";
import { asText } from "../../../reports/text/plain-text.js";
import { CHAIN_LIMITS, type ChainResult, dmrgChain, excessOf } from "../../../src/api/dmrg-chain.js";
import { requireNoOverwrite } from "../../api/paths.js";
import { STATUS } from "../status.js";
import { type SolverFlags, writeSolutionPage } from "./solver-output.js";

/** A smaller observable is the error of the solution, and is shown as 0. */
const LEAST_OBSERVABLE = 1e-8;

const cleaned = (values: readonly number[]): number[] =>
  values.map((value) => (Math.abs(value) < LEAST_OBSERVABLE ? 0 : value));

function runTrial({ oneSite, twoSite }: ChainFile, trial: Trial, name: string): ChainResult {
  const { length, j1, j2, h, jPrime, wavenumber, measured, states, tolerances } = trial;
  const result = dmrgChain(
    { length, j1, j2, h, meanField: { coupling: jPrime, wavenumber } },
    {
      ...{ states, sweeps: tolerances.length - 1, tolerance: tolerances, oneSite, twoSite, measured },
      onSweep({ sweep, energy, truncationError, spinsTurned }) {
        const stage = sweep === 0 ? "infinite stage" : `sweep ${sweep} of ${tolerances.length - 1}`;
        const field = sweep > 0 && jPrime !== 0 ? `, ${counted(spinsTurned, "spin")} of the mean field to turn` : "";
        console.error(
          `${name}, ${stage}: energy ${energy.toPrecision(13)}, truncation error ${truncationError.toExponential(1)}${field}`,
        );
      },
    },
  );
  return {
    ...result,
    oneSite: cleaned(result.oneSite),
    twoSite: result.twoSite.map(cleaned),
    twoSiteImaginary: result.twoSiteImaginary?.map(cleaned),
    magnetisation: cleaned(result.magnetisation),
  };
}

const describe = ({ length, j1, j2, jPrime, h, wavenumber, states, tolerances }: Trial): string =>
  `L = ${length}, J1 = ${j1}, J2 = ${j2}, J' = ${jPrime}, h = ${h}, k = ${wavenumber}, m = ${states}, ${counted(tolerances.length - 1, "sweep")}`;

const verdictOf = ({ reason }: ChainResult): string => (reason ? `NOT CONVERGED: ${reason}.` : "Converged.");

function resultLines({ oneSite, twoSite }: ChainFile, result: ChainResult): string[] {
  const shown = (value: number): string => (value === 0 ? "0" : value.toFixed(10)).padStart(13);
  const site = (k: number): string => String(result.sites[k]).padStart(5);
  const table = (heading: string, rows: readonly number[][] = []): string[] =>
    rows.length > 0 ? [heading, ...rows.map((row, k) => `${site(k)} ${row.map(shown).join(" ")}`)] : [];
  const pair = `<S${twoSite?.[0]}(i) S${twoSite?.[1]}(j)>`;
  return [
    `energy ${result.energy.toPrecision(13)}`,
    `truncation error ${result.truncationError.toExponential(2)}`,
    ...table(
      `<S${oneSite}(i)>, by site:`,
      result.oneSite.map((value) => [value]),
    ),
    ...table(`${pair}, with a row for each i:`, result.twoSite),
    ...table(`the imaginary part of ${pair}:`, result.twoSiteImaginary),
    verdictOf(result),
  ];
}

function sectionOf(name: string, trial: Trial, result: ChainResult): Section {
  return {
    heading: name,
    facts: {
      Chain: describe(trial),
      Energy: result.energy,
      "Truncation error": result.truncationError.toExponential(2),
      Verdict: verdictOf(result),
    },
    curves: [
      energyCurve(
        "Energy error by sweep",
        "energy",
        result.history.map(({ energy }) => energy),
      ),
      profileCurve("Magnetisation", "ground state", "⟨Sᶻ⟩", result.magnetisation),
    ],
  };
}

export async function chainCommand(file: string, flags: SolverFlags): Promise<number> {
  const input = readChainFile(file, { ...CHAIN_LIMITS, excessOf });
  requireNoOverwrite([flags.report], [file]);
  const results = input.trials.map((trial, k) => {
    const result = runTrial(input, trial, `trial ${k + 1}`);
    if (!flags.json)
      process.stdout.write(asText([`Trial ${k + 1}: ${describe(trial)}`, ...resultLines(input, result), ""]));
    else if (!result.converged) console.error(`trial ${k + 1}: ${verdictOf(result)}`);
    return result;
  });
  const unconverged = results.filter(({ converged }) => !converged).length;
  if (flags.json) {
    const trials = results.map(({ fields, history, ...rest }) => ({
      ...rest,
      fields: [...fields],
      energies: history.map(({ energy }) => energy),
    }));
    console.log(JSON.stringify({ converged: unconverged === 0, trials }));
  }
  const title = `${results.length - unconverged} of ${counted(results.length, "trial")} in ${file} converged.`;
  await writeSolutionPage(flags, title, unconverged === 0, () =>
    results.map((result, k) => sectionOf(`Trial ${k + 1}`, input.trials[k], result)),
  );
  return unconverged === 0 ? STATUS.passed : STATUS.failed;
}
