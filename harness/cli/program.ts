/** The commands and their options. A command's code is loaded only when it runs. */
import { Command, Option } from "commander";
import { CORRECTOR_NAMES } from "../../src/core/correctors.js";
import { MAX_ORDER } from "../../src/core/matrix.js";
import { PRECISION_LETTERS } from "../../src/core/precision.js";
import { FLAG_NAMES, type FlagName, LARGEST_HUNTED } from "../api/options/flags.js";
import {
  corrector,
  integer,
  matrixType,
  notNegative,
  numberList,
  oneOf,
  path,
  positiveNumber,
  wholeNumber,
} from "../api/options/values.js";
import { VERSION } from "../package.js";
import { parseTarget } from "../targets/spec.js";
import {
  CONFIGURED_TARGET,
  configFlags,
  flag,
  listOption,
  option,
  READING,
  REPORTING,
  taking,
  targetOption,
} from "./options.js";

const ANY = 999_999_999;

const json = (description: string = "print the result as JSON"): Option => new Option("--json", description);
const out = (value: string, description: string): Option => option(`--out ${value}`, description, path);

/** Declares a command, and gives it `run`, whose result is the exit status. */
type Declare = (
  usage: string,
  description: string,
  options: readonly (Option | FlagName)[],
  run: (...given: Parameters<Parameters<Command["action"]>[0]>) => Promise<number>,
) => Command;

function addJudgingCommands(command: Declare): void {
  const changed: Partial<Record<FlagName, Option[]>> = {
    target: [flag("target", `${CONFIGURED_TARGET}; may repeat`)],
    matrix: [flag("matrix").conflicts(["types", "sizes"])],
    config: configFlags(),
  };
  command(
    "run [file.in]",
    "generate matrices, solve, judge and report; the file is an input of LAPACK's xeigtst",
    FLAG_NAMES.flatMap((name) => changed[name] ?? flag(name)),
    async (file, _, self) => (await import("./commands/run.js")).runCommand(file, self),
  );
  command(
    "generate",
    "write a test matrix as a Matrix Market file",
    [
      option("--type <t>", "1 to 21, or a name such as wilkinson", matrixType).makeOptionMandatory(),
      option("--size <n>", "the order", wholeNumber(0, MAX_ORDER)).makeOptionMandatory(),
      option("--precision <p>", "s, d, c or z", oneOf(PRECISION_LETTERS)).default("d"),
      flag("seed", "the matrix's own seed, as LAPACK prints it"),
      out("<file>", "the file to write").makeOptionMandatory(),
    ],
    async (flags) => (await import("./commands/generate.js")).generateCommand(flags),
  );
  const routine = new Option("--routine <name>", "such as dsyevr (default: dsyev or zheev, or eigh for a port)");
  command(
    "solve <file>",
    "print and check the eigenvalues of the matrix in a file",
    [...READING, targetOption(), "thresh", "timeout", routine, json()],
    async (file, flags) => (await import("./commands/solve.js")).solveCommand(file, flags),
  );
  const reference = option("--reference <spec>", flag("reference").description, (text) => parseTarget(text));
  const asRecord = json("print each case as the run record holds it");
  command(
    "replay <case-id|log>",
    "run one case, or the failures in a log of xeigtst, again",
    [...READING, targetOption(), "thresh", "timeout", "strict", reference, "tmglib", asRecord],
    async (id, flags) => (await import("./commands/replay.js")).replayCommand(id, flags),
  );
}

function addDavidson(command: Declare): void {
  command(
    "davidson <file>",
    "find a few extreme eigenpairs of a sparse matrix; the file is the matrix, or NA18's init.data",
    [
      ...READING,
      option("--eigenpairs <k>", "k for the k rightmost, -k for the k leftmost (default: 1)", integer),
      option("--basis <n>", "the most vectors in the basis (default: 40)", wholeNumber(2, ANY)),
      option("--block <n>", "the first block size (default: 1)", wholeNumber(1, ANY)),
      option("--corrector <c>", `${CORRECTOR_NAMES.join(", ")} (default: diagonal)`, corrector),
      option("--tolerance <x>", "accept a pair when |Ax - λx| <= x·anorm (default: 1e-7)", positiveNumber),
      option("--anorm <x>", "1 by default; 0 makes the test relative to |λ|", notNegative),
      option("--max-restarts <n>", "give up after so many (default: 100)", wholeNumber(0, ANY)),
      option("--start <file>", "start vectors, one in each column", path),
      new Option("--no-confirm", "do not make sure, from a random vector, that no eigenvalue was skipped"),
      option("--info-level <n>", "progress, from 0 (none) to 5 (default: 1)", wholeNumber(0, 5)),
      option("--vectors <file>", "write the eigenvectors to this Matrix Market file", path),
      json(),
    ],
    async (file, flags) => (await import("./commands/davidson.js")).davidsonCommand(file, flags),
  );
}

function addDmrg(command: Declare): void {
  const options = [option("--report <file>", "write an HTML page with plots", path), json()];
  command(
    "particle [file]",
    "one particle on a lattice, from an ALPS parameter file or standard input",
    options,
    async (file, flags) => (await import("./commands/dmrg-particle.js")).particleCommand(file, flags),
  );
  command("chain <file>", "spin-1/2 chains in an interchain mean field", options, async (file, flags) =>
    (await import("./commands/dmrg-chain.js")).chainCommand(file, flags),
  );
}

function addRecordCommands(command: Declare): void {
  const records = (): Promise<typeof import("./commands/records.js")> => import("./commands/records.js");
  command(
    "report <dir>",
    "write the reports again from the run record in a folder, finished or not",
    [...configFlags(), ...REPORTING],
    async (folder, flags) => (await records()).reportCommand(folder, flags),
  );
  command(
    "merge <dir...>",
    "make one run of the shards of run --shard",
    [...configFlags(), ...REPORTING, out("<dir>", "where the record and the reports go").makeOptionMandatory()],
    async (folders, flags) => (await records()).mergeCommand(folders, flags),
  );
  command(
    "compare <dir...>",
    "set the targets of several runs side by side",
    [out("<dir>", "where the reports go").default("eigencheck-comparison")],
    async (folders, flags) => (await records()).compareCommand(folders, flags),
  );
  command(
    "history <dir>",
    "show the trend of the runs in a folder's subfolders, and when each failure came",
    [out("<dir>", "where history.html goes (default: that folder)")],
    async (folder, flags) => (await records()).historyCommand(folder, flags),
  );
  command(
    "known <dir>",
    "write a file for --known that accepts the failures of a run, or add them to one",
    [out("<file.csv>", "the file").makeOptionMandatory()],
    async (folder, flags) => (await records()).knownCommand(folder, flags),
  );
}

function addSearchCommands(command: Declare): void {
  const searching: (Option | FlagName)[] = [
    ...configFlags(),
    ...READING,
    "target",
    "thresh",
    flag("timeout", "for one call of a routine (default: 1, more above n = 40)"),
    option("--seconds <n>", "stop after so long", positiveNumber).default(60),
    flag("seed", "the search's seed"),
    "failOn",
    out("<dir>", "where each finding gets a folder").default("eigencheck-findings"),
  ];
  const orders = numberList(1, LARGEST_HUNTED);
  const sizes = listOption("--sizes <list>", "orders to start from (default: 2-90, mostly small)", orders);
  const starts = flag("matrix", "files and folders to start half of the climbs from");
  command(
    "hunt",
    "search for matrices on which a target fails, and shrink them to bug reports",
    [...searching, "routines", "precision", sizes, starts, "jobs"],
    async (flags) => (await import("./commands/hunt.js")).huntCommand(flags),
  );
  command("shrink <case-id>", "shrink a failed case to a bug report", searching, async (id, flags) =>
    (await import("./commands/hunt.js")).shrinkCommand(id, flags),
  );
}

/** `finish` is given the exit status of the command that ran. */
export function createProgram(finish: (status: number) => void): Command {
  const program = new Command("eigencheck")
    .description("Tests symmetric and Hermitian eigensolvers with LAPACK's matrix types and error ratios.")
    .version(VERSION)
    .exitOverride()
    // main.ts prints each error as one line.
    .configureOutput({ outputError: () => {} })
    .addHelpText("after", "\nExit status: 0 all passed; 1 something failed; 2 bad usage or input, or no check ran.");
  const under =
    (parent: Command): Declare =>
    (usage, description, options, run) =>
      taking(parent.command(usage).description(description), ...options).action(async (...given) =>
        finish(await run(...given)),
      );

  const command = under(program);
  addJudgingCommands(command);
  addDavidson(command);
  addDmrg(
    under(program.command("dmrg").description("find a ground state by the density matrix renormalization group")),
  );
  addRecordCommands(command);
  addSearchCommands(command);
  command(
    "list",
    "show the routines, tests, checks and matrix types",
    [targetOption("also show which routines this target offers")],
    async (flags) => (await import("./commands/list.js")).listCommand(flags),
  );
  return program;
}
