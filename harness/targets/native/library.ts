/** Finds out a loaded LAPACK's symbol names, integer width, version and vendor. */

import { basename } from "node:path";
import type { TargetIdentity } from "../../../reports/record/schema.js";
import { InputError } from "../../../src/core/errors.js";
import type { Layout } from "../spec.js";
import { isSerial, threadSettings } from "../threads.js";
import { fileOfAny, type Host, type Library } from "./host.js";
import type { Linked } from "./linking.js";
import { isWide, type Symbols, symbolBy, symbolsOf } from "./symbols.js";
import { describeVendors } from "./vendors.js";

export interface Lapack extends Symbols {
  readonly host: Host;
  readonly library: Library;
  /** The BLAS, if one was chosen, and then `library`. */
  readonly libraries: readonly Library[];
  /** What loading them turned on in the floating-point mode. It is off again. */
  readonly modeOnLoading?: string;
  readonly integerBytes: 4 | 8;
  readonly identity: TargetIdentity;
}

export interface Wanted {
  /** For messages. */
  readonly name: string;
  readonly ilp64?: boolean;
  /** With this it is called through LAPACKE. */
  readonly layout?: Layout;
}

/** Calls ILAVER on 8-byte cells of all ones. A library with 32-bit integers leaves half of each as it was. */
async function askVersion(library: Library, pattern: string): Promise<{ version: string; integerBytes: 4 | 8 } | null> {
  const cells = [0, 1, 2].map(() => Int32Array.of(-1, -1));
  if ((await library.ask(symbolBy(pattern, "ilaver"), ...cells)) === undefined) return null;
  return { version: cells.map((cell) => Math.max(...cell)).join("."), integerBytes: cells[0].includes(-1) ? 4 : 8 };
}

const filesIn = (symbols?: Symbols): string[] => [...new Set(symbols?.files.values())].filter(Boolean);

/** A library that is bound to another BLAS than the chosen one is refused. */
async function blasFileOf({ library, blas }: Linked, fortran: Symbols, name: string): Promise<string | null> {
  const gemms = ["dgemm", "sgemm"].map((routine) => symbolBy(fortran.pattern, routine));
  const [linked, chosen] = [await fileOfAny(library, ...gemms), blas && (await fileOfAny(blas.library, ...gemms))];
  if (chosen === null) throw new InputError(`${blas?.path} is not a BLAS: it has no ${gemms[0]}`);
  const file = chosen && blas?.global && !(linked && filesIn(fortran).includes(linked)) ? chosen : linked;
  if (blas && file && !blas.files.includes(file))
    throw new InputError(`${name} is bound to the BLAS in ${file} and cannot use ${blas.path}. Leave that out`);
  return file;
}

/** The file of a LAPACKE that only wraps the routines. Its symbols take long to find, so its name is looked for first. */
async function unusedLapacke(
  library: Library,
  files: readonly string[],
  providers: readonly string[],
): Promise<string | undefined> {
  const isWrapper = (file: string): boolean => /lapacke/i.test(basename(file)) && !providers.includes(file);
  return files.some(isWrapper) ? filesIn(await symbolsOf(library, "LAPACKE")).find(isWrapper) : undefined;
}

export async function examine(host: Host, linked: Linked, { name, ilp64, layout }: Wanted): Promise<Lapack> {
  const { library, blas } = linked;
  const fortran = await symbolsOf(library, "Fortran", ilp64);
  const lapacke = layout || !fortran ? await symbolsOf(library, "LAPACKE", ilp64) : undefined;
  const symbols = layout ? lapacke : fortran;
  if (!symbols) {
    const [whose, example] = layout ? ["LAPACKE", "LAPACKE_dsyev"] : ["LAPACK", "dsyev_"];
    const other = fortran ? "lapack" : lapacke && "lapacke";
    const remedy = other ? `. Its routines are those of a ${other}: target` : "";
    throw new InputError(`${name} has none of ${whose}'s symmetric eigenvalue routines, such as ${example}${remedy}`);
  }
  const blasFile = fortran && (await blasFileOf(linked, fortran, name));
  const reported = await askVersion(library, symbols.pattern);
  if (ilp64 && reported?.integerBytes === 4) throw new InputError(`${name} has 32-bit integers. Leave out ilp64`);
  const integerBytes = reported?.integerBytes ?? (ilp64 || isWide(symbols.pattern) ? 8 : 4);

  const [providers, wrappers] = [filesIn(fortran ?? lapacke), filesIn(lapacke)];
  const vendors = await describeVendors(host, library, blas?.library ?? library, providers);
  // MKL loads some of its files only when it is asked about itself.
  const files = await host.newFiles();
  const unused = !layout && (await unusedLapacke(library, files, providers));
  const details = {
    ...(layout && { LAPACKE: wrappers.join(", ") || name, layout }),
    ...(unused && { "not called": `the LAPACKE in ${unused}, which a lapacke: target tests` }),
    routines: providers.join(", ") || name,
    BLAS: blasFile || "unknown",
    symbols: symbols.pattern,
    integers: `${8 * integerBytes}-bit`,
    ...vendors,
    ...threadSettings(process.env),
  };
  // Where LAPACKE shares its file with a threaded library, other threads may allocate there too.
  const allocating = layout ? wrappers.filter((file) => isSerial(process.env) || !providers.includes(file)) : [];
  await host.watch([...new Set([...files, ...providers, ...(blasFile ? [blasFile] : [])])], allocating);
  return {
    ...symbols,
    host,
    library,
    libraries: blas ? [blas.library, library] : [library],
    modeOnLoading: await host.restoreFloatMode(),
    integerBytes,
    identity: { description: "LAPACK", version: reported?.version ?? "unknown", files, details },
  };
}
