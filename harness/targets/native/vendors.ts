/** Whose library it is. Each vendor is told by a function that only it has. */

import { basename, dirname } from "node:path";
import type { Host, Library } from "./host.js";

interface Build {
  /** With its version, if it tells one. */
  readonly name: string;
  /** The code that it chose for this processor. */
  readonly kernels?: string;
  readonly threading?: string;
  /** The vendor's own words, under its name. */
  readonly said?: Readonly<Record<string, string>>;
}

/** A library with one of a vendor's marks, and the file that holds it. */
interface Found {
  readonly library: Library;
  readonly host: Host;
  readonly mark: string;
  readonly file: string;
}

interface Vendor {
  /** One of these is in the vendor's own file. */
  readonly marks: readonly string[];
  describe(found: Found): Build | Promise<Build>;
}

const textOf = (buffer: Buffer): string => buffer.toString("latin1").split("\0")[0].trim();
const named = (vendor: string, version?: string): string => (version ? `${vendor} ${version}` : vendor);

async function openblas({ library, mark }: Found): Promise<Build> {
  const symbol = (what: string): string => mark.replace("config", what);
  const config = (await library.askText(mark)) ?? "";
  return {
    name: named(mark.startsWith("scipy") ? "SciPy's OpenBLAS" : "OpenBLAS", /OpenBLAS (\S+)/.exec(config)?.[1]),
    kernels: await library.askText(symbol("corename")),
    threading: ["serial", "pthreads", "OpenMP"][Number(await library.ask(symbol("parallel")))],
    said: { OpenBLAS: config },
  };
}

/** MKL keeps its kernels and its threading in files of their own, and loads those when it is first called. */
async function mkl({ library, host }: Found): Promise<Build> {
  const [text, one] = [Buffer.alloc(200), Int32Array.of(1, 0)];
  await library.ask("MKL_Get_Version_String", text, text.length);
  await library.ask("dscal_", one, Float64Array.of(2), Float64Array.of(1), one);
  const files = await host.newFiles();
  const loaded = (pattern: RegExp): string | undefined =>
    files.flatMap((file) => pattern.exec(basename(file))?.[1] ?? [])[0];
  const layer = loaded(/^(?:lib)?mkl_(sequential|\w+_thread)\./);
  return {
    name: named("MKL", /Version (\d[\d.]*\d)/.exec(textOf(text))?.[1]),
    kernels: loaded(/^(?:lib)?mkl_(def|mc\d?|avx\w*)\./)?.replace("def", "generic"),
    threading: layer && (layer === "sequential" ? "serial" : layer.startsWith("tbb") ? "TBB" : "OpenMP"),
    said: { MKL: textOf(text) },
  };
}

async function blis({ library }: Found): Promise<Build> {
  // It must have looked at the processor before it is asked.
  await library.ask("bli_init");
  const has = (model: string): Promise<unknown> => library.ask(`bli_info_get_enable_${model}`);
  return {
    name: named("BLIS", await library.askText("bli_info_get_version_str")),
    kernels: await library.askText("bli_arch_string", (await library.ask("bli_arch_query_id")) ?? 0),
    threading: (await has("openmp")) ? "OpenMP" : (await has("pthreads")) ? "pthreads" : "serial",
  };
}

async function flexiblas({ library }: Found): Promise<Build> {
  const [numbers, backend] = [[0, 1, 2].map(() => new Int32Array(1)), Buffer.alloc(200)];
  await library.ask("flexiblas_get_version", ...numbers);
  await library.ask("flexiblas_current_backend", backend, backend.length);
  return { name: named("FlexiBLAS", numbers.join(".")), kernels: textOf(backend) || undefined };
}

const VENDORS: readonly Vendor[] = [
  { marks: ["flexiblas_get_version"], describe: flexiblas },
  { marks: ["FLA_Init"], describe: () => ({ name: "libflame" }) },
  { marks: ["MKL_Get_Version"], describe: mkl },
  {
    marks: ["", "scipy_"].flatMap((prefix) => ["", "64_"].map((suffix) => `${prefix}openblas_get_config${suffix}`)),
    describe: openblas,
  },
  { marks: ["bli_info_get_version_str"], describe: blis },
  // It can only print its version, which the name of its file has too.
  {
    marks: ["ATL_buildinfo"],
    describe: ({ file }) => ({ name: named("ATLAS", /\.so\.(\d+\.\d.*)/.exec(file)?.[1]) }),
  },
  { marks: ["dsyev$NEWLAPACK", "dsyev$NEWLAPACK$ILP64", "appleblas_dgeadd"], describe: () => ({ name: "Accelerate" }) },
];

/** The vendors in a library and in those that it depends on, each with its own file. */
async function vendorsIn(library: Library, host: Host): Promise<{ file: string; build(): Build | Promise<Build> }[]> {
  const found = [];
  for (const { marks, describe } of VENDORS) {
    const files = await library.filesOf(marks);
    const k = files.findIndex((file) => file !== null);
    const file = files[k] ?? "";
    if (k >= 0) found.push({ file, build: () => describe({ library, host, mark: marks[k], file }) });
  }
  return found;
}

/**
 * For a target's `details`. `providers` are the files of LAPACK's routines. A vendor that is only beneath them is named as
 * the BLAS. Debian's OpenBLAS and ATLAS keep their LAPACK in a file beside their own, or in a folder with their name.
 */
export async function describeVendors(
  host: Host,
  lapack: Library,
  blas: Library,
  providers: readonly string[],
): Promise<Record<string, string>> {
  const isPartOf = (file: string, provider: string): boolean => {
    const vendor = /^lib(openblas|atlas)/.exec(basename(file))?.[1];
    return provider === file || (vendor !== undefined && basename(dirname(provider)).startsWith(vendor));
  };
  const own = (await vendorsIn(lapack, host)).find(({ file }) =>
    providers.every((provider) => isPartOf(file, provider)),
  );
  const beneath = (await vendorsIn(blas, host)).find(({ file }) => file !== own?.file);
  const [library, below] = [await own?.build(), await beneath?.build()];
  const { kernels, threading } = library?.kernels ? library : (below ?? {});
  // A LAPACK that has MKL only as its BLAS is not held to MKL's manual.
  const said = { ...(below?.said?.OpenBLAS && below.said), ...library?.said };
  const details = { library: library?.name, "BLAS library": below?.name, kernels, threading, ...said };
  return Object.fromEntries(
    Object.entries(details).filter((entry): entry is [string, string] => entry[1] !== undefined),
  );
}
