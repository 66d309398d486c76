// What is released stays working. A name may be added to these lists, and never taken away.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProgram } from "../harness/cli/program.ts";
import { ROOT } from "./support/cli.js";

const { exports: entries } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

const EXPORTS = {
  ".": ["InputError defineTarget run", "Conventions Decomposition RunRequest RunResult TargetDefinition"],
  "./solvers": [
    "ConvergenceError InputError davidson dmrgChain dmrgParticle eigh eighTridiagonal",
    `ChainOptions ChainResult ChainSweep ComplexMatrix ComplexVector CoordinateMatrix CorrectorFunction CorrectorName
     DavidsonOptions DavidsonResult DavidsonStep EigenvalueRange EighOptions EighResult MatrixFree Method ParticleOptions
     ParticleResult ParticleSweep RealMatrix SpinChain SpinName TridiagonalOptions TridiagonalResult`,
  ],
  "./matrices": ["MATRIX_TYPES generate readDense readSparse", "ComplexRows Coordinates MatrixRequest Reading Rows"],
  "./vitest": ["describeTarget", "CaseSelection DiagonalizeOptions"],
};

const words = (text) => [...new Set(text.split(/\s+/).filter(Boolean))].sort();

test("the package has these entry points", () => {
  expect(Object.keys(entries)).toEqual([...Object.keys(EXPORTS), "./package.json"]);
});

test.each(Object.entries(EXPORTS))("%s exports these values and types", async (entry, [values, types]) => {
  expect(Object.keys(await import(join(ROOT, entries[entry].default))).sort()).toEqual(words(values));
  const declarations = readFileSync(join(ROOT, entries[entry].types), "utf8");
  const declared = declarations.matchAll(/^export (?:(?:type )?\{([^}]*)\}|(?:declare )?\w+ (\w+))/gm);
  const names = Array.from(declared, ([, list, name]) => name ?? list.replace(/\btype\b|,/g, " "));
  expect(words(names.join(" "))).toEqual(words(`${values} ${types}`));
});

const READING = "format triangle decimal";
const JUDGING = `${READING} target thresh timeout`;
const REPORTING = "baseline known fail-on csv config no-config accept verbose";
const SEARCHING = `${JUDGING} seconds seed fail-on out config no-config`;

const COMMANDS = {
  run: `${JUDGING} ${REPORTING} preset suite routines precision types sizes matrix mass seed strict reference tmglib jobs shard resume out trace`,
  generate: "type size precision seed out",
  solve: `${JUDGING} mass routine json trace`,
  replay: `${JUDGING} strict reference tmglib json trace`,
  davidson: `${READING} eigenpairs basis block corrector tolerance anorm max-restarts start no-confirm info-level vectors json`,
  particle: "report json",
  chain: "report json",
  report: REPORTING,
  merge: `${REPORTING} out`,
  compare: "out",
  history: "out",
  known: "out",
  hunt: `${SEARCHING} routines precision sizes matrix jobs`,
  shrink: SEARCHING,
  adapter: "",
  bridge: "",
  list: "target",
};

test("the command line has these commands and options, and the manual names each", () => {
  const commands = createProgram(() => {}).commands.flatMap((command) =>
    command.commands.length > 0 ? command.commands : command,
  );
  const found = commands.map((command) => [command.name(), command.options.map(({ long }) => long.slice(2)).sort()]);
  expect(Object.fromEntries(found)).toEqual(
    Object.fromEntries(Object.entries(COMMANDS).map(([name, flags]) => [name, words(flags)])),
  );

  const pages = ["command-line", "nightly", "hunting", "matrix-files", "davidson", "dmrg"];
  const manual = pages.map((page) => readFileSync(join(ROOT, "docs", `${page}.md`), "utf8")).join();
  expect(words(Object.values(COMMANDS).join(" ")).filter((flag) => !manual.includes(`--${flag}`))).toEqual([]);
});
