/** The commands and their options. A command's code is loaded only when it runs. */
import { availableParallelism } from "node:os";
import { Command, Option } from "commander";
import { parseSeed } from "../../matrices/lapack/seed.js";
import { TYPE_NUMBERS } from "../../matrices/lapack/types.js";
import { DEFAULT_THRESH } from "../../reports/replay-command.js";
import { InputError } from "../../src/core/errors.js";
import { MAX_ORDER } from "../../src/core/matrix.js";
import { PRECISION_LETTERS } from "../../src/core/precision.js";
import { DEFAULT_SEED, DEFAULT_SIZES } from "../cases/defaults.js";
import { DEFAULT_SUITES, SUITE_NAMES } from "../suites/names.js";
import { located, parseTarget } from "../targets/spec.js";
import { VERSION } from "../version.js";
import { listOf, numberList, oneOf, path, positiveNumber, wholeNumber } from "./values.js";

const MOST_JOBS = 1024;

/** An option whose value goes through `parse`, and whose errors start with its name. */
function option<Value>(flags: string, description: string, parse: (text: string, earlier?: Value) => Value): Option {
  const made = new Option(flags, description);
  return made.argParser((text: string, earlier: Value) => {
    try {
      return parse(text, earlier === made.defaultValue ? undefined : earlier);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${made.long}: ${error.message}`) : error;
    }
  });
}

/** An option that may repeat, and then adds to its list. */
function listOption<Item>(flags: string, description: string, parse: (text: string) => Item[]): Option {
  return option<Item[]>(flags, description, (text, earlier = []) => [...new Set([...earlier, ...parse(text)])]);
}

const TARGET_HELP = "builtin (default), lapack, or lapack:PATH[,blas=PATH][,ilp64]; NAME=SPEC labels it";
const seedOption = (description: string): Option =>
  option("--seed <a,b,c,d>", description, parseSeed).default(DEFAULT_SEED, "0,0,0,1");

function judging(command: Command, targetHelp: string): Command {
  return command
    .addOption(listOption("--target <spec>", targetHelp, (text) => [parseTarget(text)]))
    .addOption(
      option("--thresh <x>", "a check passes while its ratio is below this", positiveNumber).default(DEFAULT_THRESH),
    )
    .addOption(
      option("--timeout <seconds>", "for one call of a routine (default: 30, more above n = 500)", positiveNumber),
    );
}

const strictOption = (): Option => new Option("--strict", "fail on advisory results too").default(false);

const tmglibOption = (): Option =>
  option("--tmglib <path>", "take the matrices from this libtmglib, for the bits that xeigtst had", (text) =>
    located(path(text)),
  );

function addRun(program: Command): Command {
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
      listOption("--types <list>", "LAPACK's matrix types", numberList(1, TYPE_NUMBERS.length)).default(
        TYPE_NUMBERS,
        "1-21",
      ),
    )
    .addOption(
      listOption("--sizes <list>", "orders", numberList(0, MAX_ORDER)).default(DEFAULT_SIZES, DEFAULT_SIZES.join(",")),
    )
    .addOption(
      listOption("--matrix <file...>", "files in place of generated matrices", (text) => [path(text)]).conflicts([
        "types",
        "sizes",
      ]),
    )
    .addOption(seedOption("the run's seed"))
    .addOption(strictOption())
    .addOption(tmglibOption())
    .addOption(
      option("--jobs <n>", "worker processes", wholeNumber(1, MOST_JOBS)).default(
        availableParallelism(),
        "one for each core",
      ),
    )
    .addOption(option("--out <dir>", "where the record and the reports go", path).default("eigencheck-results"));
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
    .description("write one of LAPACK's test matrices as a Matrix Market file")
    .addOption(option("--type <t>", "1 to 21", wholeNumber(1, TYPE_NUMBERS.length)).makeOptionMandatory())
    .addOption(option("--size <n>", "the order", wholeNumber(0, MAX_ORDER)).makeOptionMandatory())
    .addOption(option("--precision <p>", "s, d, c or z", oneOf(PRECISION_LETTERS)).default("d"))
    .addOption(seedOption("the matrix's own seed, as LAPACK prints it"))
    .addOption(option("--out <file>", "the file to write", path).makeOptionMandatory())
    .action(async (options) => finish((await import("./commands/generate.js")).generateCommand(options)));

  judging(
    program.command("solve <file>").description("print and check the eigenvalues of the matrix in a file"),
    TARGET_HELP,
  )
    .option("--routine <name>", "such as dsyevr (default: dsyev, or zheev for a complex matrix)")
    .option("--json", "print the result as JSON")
    .action(async (file, options) => finish(await (await import("./commands/solve.js")).solveCommand(file, options)));

  judging(
    program.command("replay <case-id|log>").description("run one case, or the failures in a log of xeigtst, again"),
    TARGET_HELP,
  )
    .addOption(strictOption())
    .addOption(tmglibOption())
    .option("--json", "print each case as the run record holds it")
    .action(async (id, options) => finish(await (await import("./commands/replay.js")).replay(id, options)));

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
