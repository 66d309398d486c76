/** The commands and their options. A command's code is loaded only when it runs. */
import { availableParallelism } from "node:os";
import { Command, Option } from "commander";
import { parseSeed } from "../../matrices/lapack/seed.js";
import { TYPE_NUMBERS } from "../../matrices/lapack/types.js";
import { DEFAULT_THRESH } from "../../reports/replay-command.js";
import { CORRECTOR_NAMES } from "../../src/core/correctors.js";
import { MAX_ORDER } from "../../src/core/matrix.js";
import { PRECISION_LETTERS } from "../../src/core/precision.js";
import { DEFAULT_SEED, DEFAULT_SIZES } from "../cases/defaults.js";
import { DEFAULT_SUITES, SUITE_NAMES } from "../suites/names.js";
import { located, parseTarget, TARGET_FORMS } from "../targets/spec.js";
import { VERSION } from "../version.js";
import { listOption, option, reading } from "./options.js";
import {
  corrector,
  integer,
  listOf,
  matrixType,
  matrixTypes,
  notNegative,
  numberList,
  oneOf,
  path,
  positiveNumber,
  wholeNumber,
} from "./values.js";

const MOST_JOBS = 1024;

const TARGET_HELP = `${TARGET_FORMS} (default: builtin); NAME=SPEC labels it`;
const seedOption = (description: string): Option =>
  option("--seed <a,b,c,d>", description, parseSeed).default(DEFAULT_SEED, "0,0,0,1");

function judging(command: Command, targetHelp: string): Command {
  return reading(command)
    .addOption(listOption("--target <spec>", targetHelp, (text) => [parseTarget(text)]))
    .addOption(
      option("--thresh <x>", "a check passes while its ratio is below this", positiveNumber).default(DEFAULT_THRESH),
    )
    .addOption(
      option("--timeout <seconds>", "for one call of a routine (default: 30, more above n = 500)", positiveNumber),
    );
}

const strictOption = (): Option => new Option("--strict", "fail on advisory results too").default(false);

const referenceOption = (): Option =>
  option("--reference <spec>", "also compare each answer with this target's", parseTarget);

const tmglibOption = (): Option =>
  option("--tmglib <path>", "take the matrices from this libtmglib, for the bits that xeigtst had", (text) =>
    located(path(text)),
  );

export function addRun(program: Command): Command {
  return judging(
    program
      .command("run [file.in]")
      .description("generate matrices, solve, judge and report; the file is an input of LAPACK's xeigtst"),
    `${TARGET_HELP}; may repeat`,
  )
    .addOption(
      listOption("--suite <list>", `from ${SUITE_NAMES.join(", ")}`, listOf(oneOf(SUITE_NAMES))).default(
        DEFAULT_SUITES,
        "all but arguments",
      ),
    )
    .addOption(listOption("--routines <list>", "such as dstemr or 'z*'", listOf(String)).default(["*"], "all"))
    .addOption(
      listOption("--precision <list>", "precisions", listOf(oneOf(PRECISION_LETTERS))).default(
        PRECISION_LETTERS,
        "s,d,c,z",
      ),
    )
    .addOption(
      listOption("--types <list>", "LAPACK's matrix types 1-21, and names such as wilkinson", matrixTypes).default(
        TYPE_NUMBERS,
        "all",
      ),
    )
    .addOption(
      listOption("--sizes <list>", "orders", numberList(0, MAX_ORDER)).default(DEFAULT_SIZES, DEFAULT_SIZES.join(",")),
    )
    .addOption(
      listOption("--matrix <file...>", "files and folders in place of generated matrices", (text) => [
        path(text),
      ]).conflicts(["types", "sizes"]),
    )
    .addOption(seedOption("the run's seed"))
    .addOption(strictOption())
    .addOption(referenceOption())
    .addOption(tmglibOption())
    .addOption(
      option("--jobs <n>", "worker processes", wholeNumber(1, MOST_JOBS)).default(
        availableParallelism(),
        "one for each core",
      ),
    )
    .addOption(option("--out <dir>", "where the record and the reports go", path).default("eigencheck-results"));
}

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

/** `finish` is given the exit status of the command that ran. */
export function createProgram(finish: (status: number) => void): Command {
  const program = new Command("eigencheck")
    .description("Tests symmetric and Hermitian eigensolvers with LAPACK's matrix types and error ratios.")
    .version(VERSION)
    .exitOverride()
    // main.ts prints each error as one line.
    .configureOutput({ outputError: () => {} })
    .addHelpText("after", "\nExit status: 0 all passed; 1 something failed; 2 bad usage or input, or no check ran.");

  addRun(program).action(async (file, options, command: Command) => {
    const isGiven = (name: string): boolean => command.getOptionValueSource(name) === "cli";
    finish(await (await import("./commands/run.js")).runCommand(file, options, isGiven));
  });

  program
    .command("generate")
    .description("write a test matrix as a Matrix Market file")
    .addOption(option("--type <t>", "1 to 21, or a name such as wilkinson", matrixType).makeOptionMandatory())
    .addOption(option("--size <n>", "the order", wholeNumber(0, MAX_ORDER)).makeOptionMandatory())
    .addOption(option("--precision <p>", "s, d, c or z", oneOf(PRECISION_LETTERS)).default("d"))
    .addOption(seedOption("the matrix's own seed, as LAPACK prints it"))
    .addOption(option("--out <file>", "the file to write", path).makeOptionMandatory())
    .action(async (options) => finish((await import("./commands/generate.js")).generateCommand(options)));

  judging(
    program.command("solve <file>").description("print and check the eigenvalues of the matrix in a file"),
    TARGET_HELP,
  )
    .option("--routine <name>", "such as dsyevr (default: dsyev or zheev, or eigh for a port)")
    .option("--json", "print the result as JSON")
    .action(async (file, options) => finish(await (await import("./commands/solve.js")).solveCommand(file, options)));

  judging(
    program.command("replay <case-id|log>").description("run one case, or the failures in a log of xeigtst, again"),
    TARGET_HELP,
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

  program
    .command("report <dir>")
    .description("write the reports again from the run record in a folder, finished or not")
    .action(async (folder) => finish(await (await import("./commands/report.js")).reportCommand(folder)));

  program
    .command("list")
    .description("show the routines, tests, checks and matrix types")
    .addOption(
      listOption("--target <spec>", "also show which routines this target offers", (text) => [parseTarget(text)]),
    )
    .action(async (options) => finish(await (await import("./commands/list.js")).listCommand(options)));

  return program;
}
