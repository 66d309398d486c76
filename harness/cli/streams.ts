/** What becomes of a write to standard output or standard error that fails. */
import { fstatSync, writeFileSync } from "node:fs";
import { STATUS } from "./status.js";

/** A reader such as `head` may leave early. The run, its files and its status stand all the same. */
const READER_LEFT = ["EPIPE", "ECONNRESET", "ENOTCONN", "EOF"];

/** Node writes to a file once, and takes no notice when the disk had room for only a part. */
function writeWhole(chunk: Uint8Array, _: unknown, done: (error?: Error) => void): void {
  try {
    writeFileSync(process.stdout.fd, chunk);
  } catch (error) {
    done(error as Error);
    return;
  }
  done();
}

/** Results that were lost make the status 2. Lost progress changes nothing. */
export function watchStreams(): void {
  const { stdout, stderr } = process;
  if (fstatSync(stdout.fd).isFile()) stdout._write = writeWhole;
  let lost: Error | undefined;
  stderr.on("error", () => {});
  stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (!READER_LEFT.includes(error.code ?? "")) lost ??= error;
  });
  // The error of a write may come after the command has returned.
  process.once("exit", (status) => {
    if (!lost) return;
    const cause = lost.message.replace(/, write$/, "");
    console.error(`eigencheck: cannot write to standard output: ${cause}. Make room there, or send it elsewhere`);
    process.exitCode = Math.max(status, STATUS.unusable);
  });
}
