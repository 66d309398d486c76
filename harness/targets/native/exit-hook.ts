import koffi from "koffi";
import { addressOf } from "./loader.js";

/**
 * Makes a library's call of exit() flush C's streams and end the process at once, where the C library allows it.
 * Otherwise Node's static destructors run while its threads still use what they destroy, and now and then an exit(0)
 * turns into a segfault. Exit handlers run last to first, so these two come before all of Node's.
 */
export function exitAtOnce(): void {
  if (process.platform !== "linux") return;
  const libc = koffi.load(null);
  if (!addressOf(libc, "on_exit")) return;
  libc.func("on_exit", "int", ["void *", "void *"])(addressOf(libc, "_exit"), null);
  libc.func("__cxa_atexit", "int", ["void *", "void *", "void *"])(addressOf(libc, "fflush"), null, null);
}
