/**
 * Lets one command at a time write into a results folder. The lock is the operating system's, on an open file, and ends
 * with the process however that ends. So nothing has to be guessed from a process number or a file's age.
 */
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { hostname, constants as system } from "node:os";
import { dirname, join, resolve } from "node:path";
import type Koffi from "koffi";
import { RecordError } from "./layout.js";
import { removeIfEmpty, writingTo } from "./writer.js";

export const LOCK_FILE = ".eigencheck.lock";

const [LOCK_EX, LOCK_NB] = [2, 4];
const IS_WINDOWS = process.platform === "win32";
/** On Windows, libuv opens a file for one handle alone with this flag, and that is the lock. */
const UV_FS_O_EXLOCK = 0x10000000;
const OPENING = fs.constants.O_RDWR | fs.constants.O_CREAT | (IS_WINDOWS ? UV_FS_O_EXLOCK : fs.constants.O_NOFOLLOW);
/** A file that is removed between being opened and being locked is opened again. */
const ATTEMPTS = 5;

/** Unlike a lock by fcntl, it also keeps out a second caller in this process. */
function flock(descriptor: number): "locked" | "taken" | "unsupported" {
  const koffi: typeof Koffi = createRequire(import.meta.url)("koffi");
  if (koffi.load(null).func("int flock(int, int)")(descriptor, LOCK_EX | LOCK_NB) === 0) return "locked";
  return koffi.errno() === system.errno.EWOULDBLOCK ? "taken" : "unsupported";
}

/** For what is of use, and not needed. */
function attempt<Value>(operation: () => Value): Value | undefined {
  try {
    return operation();
  } catch {
    return undefined;
  }
}

export class InUse extends RecordError {}

function inUse(folder: string): InUse {
  const holder = attempt(() => fs.readFileSync(join(folder, LOCK_FILE), "utf8").trim()) || "another eigencheck";
  return new InUse(`${folder} is in use by ${holder}. Wait until that has ended, or use another folder`);
}

function isStillThere(descriptor: number, path: string): boolean {
  return fs.fstatSync(descriptor, { bigint: true }).ino === attempt(() => fs.statSync(path, { bigint: true }).ino);
}

function openLocked(folder: string, warn: (text: string) => void): number {
  const path = join(folder, LOCK_FILE);
  for (let left = ATTEMPTS; left > 0; left--) {
    let descriptor: number;
    try {
      fs.mkdirSync(folder, { recursive: true });
      descriptor = fs.openSync(path, OPENING);
    } catch (error) {
      if (Object(error).code === "EBUSY") break;
      if (Object(error).code === "ENOENT" && left > 1) continue;
      throw error;
    }
    const state = IS_WINDOWS ? "locked" : flock(descriptor);
    if (state === "unsupported") warn(`the file system of ${folder} has no locks, so start no second run there`);
    if (state === "unsupported" || (state === "locked" && isStillThere(descriptor, path))) return descriptor;
    fs.closeSync(descriptor);
    if (state === "taken") break;
  }
  throw inUse(folder);
}

/** Makes the folder if need be, and takes it away again if `work` leaves it empty. `warn` is told if it cannot be locked. */
export async function withLock<Value>(
  folder: string,
  { command, warn }: { command: string; warn(text: string): void },
  work: () => Value | Promise<Value>,
): Promise<Value> {
  const [path, made] = [resolve(folder, LOCK_FILE), [] as string[]];
  for (let each = dirname(path); !fs.existsSync(each) && each !== dirname(each); each = dirname(each)) made.push(each);
  const descriptor = writingTo(folder, () => openLocked(folder, warn));
  try {
    // What a killed run leaves must not keep out another user of a shared folder.
    attempt(() => fs.fchmodSync(descriptor, 0o666));
    writingTo(folder, () => {
      fs.ftruncateSync(descriptor);
      fs.writeSync(descriptor, `eigencheck ${command} (process ${process.pid} on ${hostname()})\n`);
    });
    return await work();
  } finally {
    // Once it is closed the file may be another's lock, but Windows removes none that is still open.
    if (IS_WINDOWS) fs.closeSync(descriptor);
    attempt(() => fs.unlinkSync(path));
    if (!IS_WINDOWS) fs.closeSync(descriptor);
    for (const each of made) removeIfEmpty(each);
  }
}
