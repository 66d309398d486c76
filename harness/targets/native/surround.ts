/** Sets up the heap and the threads that a case asks for, and puts them back after the call. */
import { NotRunnable } from "../../kinds/errors.js";
import type { Surroundings } from "../../kinds/surroundings.js";
import type { Library } from "./host.js";

const M_PERTURB = -6;

/** How each threaded library is asked for its number of threads. With "set" for "get" it is told another. */
const THREAD_CONTROLS = [
  ...["", "scipy_"].flatMap((prefix) => ["", "64_"].map((suffix) => `${prefix}openblas_get_num_threads${suffix}`)),
  ...["MKL_Get_Max_Threads", "flexiblas_get_num_threads", "bli_thread_get_num_threads", "omp_get_max_threads"],
];

const setterOf = (getter: string): string => getter.replace(/get_(num|max)/, "set_num").replace("Get_Max", "Set_Num");

type Undo = () => Promise<unknown>;

/** Undefined without the GNU C library. */
async function dirtyHeap(byte: number, program: Library, libraries: readonly Library[]): Promise<Undo | undefined> {
  // The C library fills what is freed with this byte, and what is allocated with its complement. The ninth bit keeps it on.
  if (!(await program.ask("mallopt", M_PERTURB, 0x100 | (~byte & 0xff)))) return undefined;
  // MKL would reuse the blocks of earlier calls.
  for (const library of libraries) await library.ask("MKL_Free_Buffers");
  return () => program.ask("mallopt", M_PERTURB, 0);
}

async function useThreads(count: number, libraries: readonly Library[]): Promise<Undo | undefined> {
  for (const library of libraries) {
    const getter = THREAD_CONTROLS[(await library.filesOf(THREAD_CONTROLS)).findIndex((file) => file !== null)];
    if (!getter) continue;
    const set = async (threads: number, isDynamic: number): Promise<void> => {
      // MKL would otherwise use no more threads than there are cores.
      await library.ask("MKL_Set_Dynamic", isDynamic);
      await library.ask(setterOf(getter), threads);
    };
    const [before = 1, wasDynamic = 0] = [await library.ask(getter), await library.ask("MKL_Get_Dynamic")];
    const undo = (): Promise<void> => set(before, wasDynamic);
    await set(count, 0);
    if ((await library.ask(getter)) === count) return undo;
    await undo();
  }
  if (count > 1) throw new NotRunnable("the library cannot be told to use that many threads");
  return undefined;
}

/** `libraries` are the BLAS, if one was chosen, and the LAPACK. */
export async function surrounded<Value>(
  { heap, usualHeap, threads }: Surroundings,
  program: Library,
  libraries: readonly Library[],
  call: () => Promise<Value>,
): Promise<Value> {
  const [undos, byte]: [(Undo | undefined)[], number?] = [[], heap ?? usualHeap];
  try {
    if (threads) undos.push(await useThreads(threads, libraries));
    if (byte !== undefined) undos.push(await dirtyHeap(byte, program, libraries));
    if (heap !== undefined && !undos.at(-1)) throw new NotRunnable("a dirty heap needs the GNU C library's malloc");
    return await call();
  } finally {
    for (const undo of undos) await undo?.();
  }
}
