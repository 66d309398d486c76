/** The parts of a C reproducer that set up what eigencheck had round the call. */
import { OVERRAN_HEAP } from "../../../reports/record/results.js";
import type { Failure } from "../../../reports/record/schema.js";
import type { Surroundings } from "../../kinds/surroundings.js";

export interface Setup {
  readonly headers: readonly string[];
  readonly definitions: readonly string[];
  /** The lines at the start of `main`, just before each call, and after the last. */
  readonly first: readonly string[];
  readonly before: readonly string[];
  readonly after: readonly string[];
}

const hex = (byte: number): string => `0x${byte.toString(16).padStart(2, "0")}`;

function arrays({ fill = 0xff, fence }: Surroundings): Partial<Setup> {
  const holds = fill === 0xff ? "NaN or -1" : `the byte ${hex(fill)}`;
  if (!fence)
    return {
      definitions: [
        `/* Memory that holds ${holds}, between two zones of the byte 0xa5. */
enum { ZONE = 4096 };
static void *array(size_t bytes) {
  unsigned char *block = aligned_alloc(64, (bytes + 2 * ZONE + 63) / 64 * 64);
  memset(block, 0xa5, bytes + 2 * ZONE);
  return memset(block + ZONE, ${hex(fill)}, bytes);
}`,
      ],
    };
  return {
    headers: ["sys/mman"],
    definitions: [
      `/* Memory that holds ${holds}, and that ${fence}s at a page which cannot be read. */
static void *array(size_t bytes) {
  size_t page = getpagesize(), open = (bytes + page - 1) / page * page;
  char *block = (char *)mmap(0, open + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) + page;
  mprotect(block, open, PROT_READ | PROT_WRITE);
  return memset(block${fence === "end" ? " + open - bytes" : ""}, ${hex(fill)}, bytes);
}`,
    ],
  };
}

const CHECKED_ARRAYS: Partial<Setup> = {
  definitions: ["/* The checker knows where it ends, and which of it was set. */\n#define array malloc"],
};

const dirtyMemory = (byte: number): Partial<Setup> => ({
  definitions: [
    `/* In a program that has run for a while, fresh heap and stack do not hold zeros. */
#ifdef __GLIBC__
#include <malloc.h>
__attribute__((constructor)) static void dirty_heap(void) { mallopt(M_PERTURB, ${hex(0x100 | (~byte & 0xff))}); }
#endif
__attribute__((noinline)) static void dirty_stack(void) {
  volatile unsigned char bytes[16384];
  for (size_t k = 0; k < sizeof bytes; k++) bytes[k] = ${hex(byte)};
}`,
  ],
  before: ["dirty_stack();"],
});

/** The reference's XERBLA stops the program with status 0. */
const ENDING: Partial<Setup> = {
  definitions: [
    `static int returned;
static void ended(void) { if (!returned) fputs("FAILED: it ended the process\\n", stderr), _Exit(1); }`,
  ],
  first: ["atexit(ended);"],
  after: ["returned = 1;"],
};

const GUARDED_HEAP: Partial<Setup> = {
  definitions: [
    `/* The library's blocks come from here too, so that each has a zone after it. They are never freed. */
static unsigned char *ends[4096];
static int blocks;
void *malloc(size_t bytes) { return (ends[blocks++ % 4096] = (unsigned char *)array(bytes) + bytes) - bytes; }
void free(void *block) { (void)block; }`,
  ],
  after: [
    "for (int k = 0; k < blocks && k < 4096; k++)",
    `  for (int b = 0; b < ZONE; b++) if (ends[k][b] != 0xa5) return puts("FAILED: it ${OVERRAN_HEAP}"), 1;`,
  ],
};

const FLOAT_MODE: Partial<Setup> = {
  after: [
    "volatile double tiny = DBL_MIN, half = 0.5, one = 1, step = 0.75 * DBL_EPSILON;",
    "if (tiny * half / half != tiny || one + step == one || -one - step == -one)",
    '  return puts("FAILED: the floating-point mode has changed"), 1;',
  ],
};

/** `xerbla` is that routine's symbol, if the call may be refused. A call that takes longer than `seconds` hangs. */
export function setupFor(
  surroundings: Surroundings,
  failure: Failure | undefined,
  seconds: number,
  { xerbla, checker }: { readonly xerbla?: string; readonly checker?: string },
): Setup {
  const { outcome, cause = "" } = failure ?? {};
  // An ordinary call met the memory that the worker had used before.
  const byte = surroundings.heap ?? surroundings.usualHeap ?? (outcome === "crash" ? 0x55 : undefined);
  const parts: Partial<Setup>[] = [
    checker ? CHECKED_ARRAYS : arrays(surroundings),
    byte === undefined || checker ? {} : dirtyMemory(byte),
    xerbla ? { definitions: [`/* To refuse the call is no fault. */\nvoid ${xerbla}(void) {}`] } : {},
    outcome === "crash" || /^(INFO=-|passed on)/.test(cause) ? ENDING : {},
    outcome === "timeout" ? { first: [`alarm(${Math.ceil(seconds)}); /* The call does not return. */`] } : {},
    cause === OVERRAN_HEAP ? GUARDED_HEAP : {},
    cause.startsWith("left ") ? FLOAT_MODE : {},
  ];
  const all = (name: keyof Setup): string[] => parts.flatMap((part) => part[name] ?? []);
  const headers = [...all("headers"), ...(surroundings.fence || outcome === "timeout" ? ["unistd"] : [])];
  return { headers, definitions: all("definitions"), first: all("first"), before: all("before"), after: all("after") };
}

/** A `main` that runs `check` again and again on several threads. */
export const CONCURRENT_MAIN = `static void *repeat(void *unused) {
  for (int round = 0; round < 1000; round++) if (check()) exit(1);
  return unused;
}

int main(void) {
  pthread_t threads[4];
  for (int k = 0; k < 4; k++) pthread_create(&threads[k], 0, repeat, 0);
  for (int k = 0; k < 4; k++) pthread_join(threads[k], 0);
  return puts("passed"), 0;
}`;
