/** The commands and their options. A command's code is loaded only when it runs. */
import { Command } from "commander";
import { CORRECTOR_NAMES } from "../../src/core/correctors.js";
import { MAX_ORDER } from "../../src/core/matrix.js";
import { PRECISION_LETTERS } from "../../src/core/precision.js";
import { LARGEST_HUNTED } from "../hunt/limits.js";
import { VERSION } from "../package.js";
import { listOption, option, reading } from "./options.js";
import {
  addRun,
  configured,
  configuredTargetOption,
  failOnOption,
  jobsOption,
  judging,
  matrixOption,
  precisionOption,
  referenceOption,
  reporting,
  routinesOption,
  seedOption,
  strictOption,
  targetOption,
  tmglibOption,
} from "./run-options.js";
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
} from "./values.js";

const ANY = 999_999_999;

function addDavidson(program: Command): Command {
  return reading(
    program
      .command("davidson <file>")
      .description("find a few extreme eigenpairs of a sparse matrix; the file is the matrix, or NA18's init.data"),
  )
    .addOption(option("--eigenpairs <k>", "k for the k rightmost, -k for the k leftmost (default: 1)", integer))
    .addOption(option("--basis <n>", "the most vectors in the basis (default: 40)", wholeNumber(2, ANY)))
    .addOption(option("--block <n>", "the first block size (default: 1)", wholeNumber(1, ANY)))
    .addOption(option("--corrector <c>", `${CORRECTOR_NAMES.join(", ")} (default: diagonal)`, corrector))
    .addOption(option("--tolerance <x>", "accept a pair when |Ax - λx| <= x·anorm (default: 1e-7)", positiveNumber))
    .addOption(option("--anorm <x>", "1 by default; 0 makes the test relative to |λ|", notNegative))
    .addOption(option("--max-restarts <n>", "give up after so many (default: 100)", wholeNumber(0, ANY)))
    .addOption(option("--start <file>", "start vectors, one in each column", path))
    .option("--no-confirm", "do not make sure, from a random vector, that no eigenvalue was skipped")
    .addOption(option("--info-level <n>", "progress, from 0 (none) to 5 (default: 1)", wholeNumber(0, 5)))
    .addOption(option("--vectors <file>", "write the eigenvectors to this Matrix Market file", path))
    .option("--json", "print the result as JSON");
}

/** The commands that start from records. */
function addRecordCommands(program: Command, finish: (status: number) => void): void {
  reporting(program.command("report <dir>"))
    .description("write the reports again from the run record in a folder, finished or not")
    .action(async (folder, options) =>
      finish(await (await import("./commands/report.js")).reportCommand(folder, options)),
    );

  reporting(program.command("merge <dir...>"))
    .description("make one run of the shards of run --shard")
    .addOption(option("--out <dir>", "where the record and the reports go", path).makeOptionMandatory())
    .action(async (folders, options) =>
      finish(await (await import("./commands/report.js")).mergeCommand(folders, options)),
    );

  program
    .command("compare <dir...>")
    .description("set the targets of several runs side by side")
    .addOption(option("--out <dir>", "where the reports go", path).default("eigencheck-comparison"))
    .action(async (folders, options) =>
      finish((await import("./commands/compare.js")).compareCommand(folders, options)),
    );

  program
    .command("history <dir>")
    .description("show the trend of the runs in a folder's subfolders, and when each failure came")
    .addOption(option("--out <dir>", "where history.html goes (default: that folder)", path))
    .action(async (folder, options) => finish((await import("./commands/history.js")).historyCommand(folder, options)));

  program
    .command("known <dir>")
    .description("write a file for --known that accepts the failures of a run, or add them to one")
    .addOption(option("--out <file.csv>", "the file", path).makeOptionMandatory())
    .action(async (folder, options) => finish((await import("./commands/known.js")).knownCommand(folder, options)));
}

function addSearchCommands(program: Command, finish: (status: number) => void): void {
  const searching = (usage: string, description: string): Command =>
    judging(
      configured(program.command(usage).description(description)),
      configuredTargetOption(),
      "1, more above n = 40",
    )
      .addOption(option("--seconds <n>", "stop after so long", positiveNumber).default(60))
      .addOption(seedOption("the search's seed"))
      .addOption(failOnOption())
      .addOption(option("--out <dir>", "where each finding gets a folder", path).default("eigencheck-findings"));

  searching("hunt", "search for matrices on which a target fails, and shrink them to bug reports")
    .addOption(routinesOption())
    .addOption(precisionOption())
    .addOption(
      listOption("--sizes <list>", "orders to start from (default: 2-90, mostly small)", numberList(1, LARGEST_HUNTED)),
    )
    .addOption(matrixOption("files and folders to start half of the climbs from"))
    .addOption(jobsOption())
    .action(async (options) => finish(await (await import("./commands/hunt.js")).huntCommand(options)));

  searching("shrink <case-id>", "shrink a failed case to a bug report").action(async (id, options) =>
    finish(await (await import("./commands/hunt.js")).shrinkCommand(id, options)),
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

  addRun(program).action(async (file, _, command) =>
    finish(await (await import("./commands/run.js")).runCommand(file, command)),
  );

  program
    .command("generate")
    .description("write a test matrix as a Matrix Market file")
    .addOption(option("--type <t>", "1 to 21, or a name such as wilkinson", matrixType).makeOptionMandatory())
    .addOption(option("--size <n>", "the order", wholeNumber(0, MAX_ORDER)).makeOptionMandatory())
    .addOption(option("--precision <p>", "s, d, c or z", oneOf(PRECISION_LETTERS)).default("d"))
    .addOption(seedOption("the matrix's own seed, as LAPACK prints it"))
    .addOption(option("--out <file>", "the file to write", path).makeOptionMandatory())
    .action(async (options) => finish((await import("./commands/generate.js")).generateCommand(options)));

  judging(program.command("solve <file>").description("print and check the eigenvalues of the matrix in a file"))
    .option("--routine <name>", "such as dsyevr (default: dsyev or zheev, or eigh for a port)")
    .option("--json", "print the result as JSON")
    .action(async (file, options) => finish(await (await import("./commands/solve.js")).solveCommand(file, options)));

  judging(
    program.command("replay <case-id|log>").description("run one case, or the failures in a log of xeigtst, again"),
  )
    .addOption(strictOption())
    .addOption(referenceOption())
    .addOption(tmglibOption())
    .option("--json", "print each case as the run record holds it")
    .action(async (id, options) => finish(await (await import("./commands/replay.js")).replay(id, options)));

  addDavidson(program).action(async (file, options) =>
    finish((await import("./commands/davidson.js")).davidsonCommand(file, options)),
  );

  const dmrg = program.command("dmrg").description("find a ground state by the density matrix renormalization group");
  const solving = (usage: string, description: string): Command =>
    dmrg
      .command(usage)
      .description(description)
      .addOption(option("--report <file>", "write an HTML page with plots", path))
      .option("--json", "print the result as JSON");
  solving("particle [file]", "one particle on a lattice, from an ALPS parameter file or standard input").action(
    async (file, options) => finish(await (await import("./commands/dmrg-particle.js")).particleCommand(file, options)),
  );
  solving("chain <file>", "spin-1/2 chains in an interchain mean field").action(async (file, options) =>
    finish(await (await import("./commands/dmrg-chain.js")).chainCommand(file, options)),
  );

  addRecordCommands(program, finish);
  addSearchCommands(program, finish);

  program
    .command("list")
    .description("show the routines, tests, checks and matrix types")
    .addOption(targetOption("also show which routines this target offers"))
    .action(async (options) => finish(await (await import("./commands/list.js")).listCommand(options)));

  return program;
}
