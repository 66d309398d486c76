/**
 * Windows has no process groups, and `taskkill /T` cannot find the children of a process that has crashed. A job object
 * holds a process and all that it starts. The system ends them when the job is closed, even by this process's death.
 */
import { createRequire } from "node:module";
import type Koffi from "koffi";

/** JOBOBJECT_EXTENDED_LIMIT_INFORMATION: its class, its size, and the place of its LimitFlags. */
const LIMITS = { kind: 9, bytes: process.arch === "ia32" ? 112 : 144, flagsAt: 16 };
const KILL_ON_JOB_CLOSE = 0x2000;
/** A crash would otherwise wait behind a dialog, and be taken for a hang. */
const DIE_ON_UNHANDLED_EXCEPTION = 0x400;
/** PROCESS_SET_QUOTA and PROCESS_TERMINATE, which putting a process in a job takes. */
const RIGHTS = 0x101;

type Kernel = Record<"create" | "limit" | "open" | "assign" | "close", (...values: unknown[]) => unknown>;
let kernel: Kernel | undefined;

function loadKernel(): Kernel {
  const koffi: typeof Koffi = createRequire(import.meta.url)("koffi");
  const library = koffi.load("kernel32.dll");
  return {
    create: library.func("void * __stdcall CreateJobObjectW(void *, void *)"),
    limit: library.func("int __stdcall SetInformationJobObject(void *, int, void *, uint32_t)"),
    open: library.func("void * __stdcall OpenProcess(uint32_t, int, uint32_t)"),
    assign: library.func("int __stdcall AssignProcessToJobObject(void *, void *)"),
    close: library.func("int __stdcall CloseHandle(void *)"),
  };
}

/** Returns the function that closes the job, to be called once. Undefined if the system refuses the process a job. */
export function putInJob(pid: number): (() => void) | undefined {
  kernel ??= loadKernel();
  const { create, limit, open, assign, close } = kernel;
  const limits = Buffer.alloc(LIMITS.bytes);
  limits.writeUInt32LE(KILL_ON_JOB_CLOSE | DIE_ON_UNHANDLED_EXCEPTION, LIMITS.flagsAt);
  const [job, member] = [create(null, null), open(RIGHTS, 0, pid)];
  const isIn = job && member && limit(job, LIMITS.kind, limits, LIMITS.bytes) && assign(job, member);
  if (member) close(member);
  if (isIn) return () => void close(job);
  if (job) close(job);
  return undefined;
}
