/** How a C reproducer is built and run. */
import { machine } from "node:os";
import { dirname, isAbsolute } from "node:path";
import { checkerIn } from "../../../reports/record/results.js";
import type { Surroundings } from "../../kinds/surroundings.js";
import type { ConfirmedFailure, Reproducer } from "./confirmed-failure.js";

function linked({ identity: { details }, spec }: ConfirmedFailure): string[] {
  if (details.linking === "static") return ["ARCHIVES"];
  const { path = "", blas = details.BLAS } = spec.kind === "lapack" ? spec : {};
  const beneath =
    details.LAPACKE || !isAbsolute(path) ? [details.LAPACKE?.split(", ") ?? [], details.routines.split(", ")] : [];
  const libraries = [...new Set([path, ...beneath, blas].flat())].filter((each) => isAbsolute(each));
  if (libraries.length === 0) return [details.LAPACKE ? "-llapacke" : "-llapack"];
  const search = new Set(libraries.map((each) => `-Wl,-rpath,${dirname(each)}`));
  return [...(process.platform === "linux" ? ["-Wl,--no-as-needed"] : []), ...libraries, ...search];
}

/** The sentence before the commands, and why they cannot be tried here. */
function placeOf({ identity: { details } }: ConfirmedFailure): Pick<Reproducer, "lead" | "obstacle"> {
  if (details.linking === "static")
    return {
      lead: "In this folder, with the libraries that the bridge was linked with in place of ARCHIVES:",
      obstacle: "the library is a static one",
    };
  if (process.platform === "win32" && !details.processor)
    return { lead: "In this folder, in a POSIX shell such as Cygwin's:", obstacle: "it needs a POSIX system" };
  if (details["files there"] || (details.processor ?? machine()) !== machine())
    return {
      lead: `On the bridge's machine, or with a compiler and an emulator for ${details.processor}:`,
      obstacle: "the library is another machine's",
    };
  return { lead: "In this folder, with nothing but the library:" };
}

export function commandsFor(
  failure: ConfirmedFailure,
  { isConcurrent, threads = 1 }: Surroundings,
): Omit<Reproducer, "files"> {
  const [checker, { details }] = [checkerIn(failure.entry.failure?.detail), failure.identity];
  const flags = details.checker === "AddressSanitizer" ? ["-fsanitize=address"] : [];
  const variable = details.OpenBLAS ? "OPENBLAS_NUM_THREADS" : threads > 1 && "OMP_NUM_THREADS";
  return {
    ...placeOf(failure),
    build: [
      "cc",
      ...flags,
      "-o",
      "reproduce",
      "reproduce.c",
      ...linked(failure),
      "-lm",
      ...(isConcurrent ? ["-lpthread"] : []),
    ],
    run: [...(checker === "valgrind" ? ["valgrind", "-q", "--error-exitcode=1"] : []), "./reproduce"],
    // The program frees nothing.
    environment: {
      ...(variable && { [variable]: `${threads}` }),
      ...(flags.length > 0 && { ASAN_OPTIONS: "detect_leaks=0" }),
    },
  };
}
