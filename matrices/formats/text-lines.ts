/** The lines of a text file, whatever its line endings and Unicode encoding. */
import { InputError } from "../../src/core/errors.js";
import { type Bytes, withBytes } from "./bytes.js";

export interface Line {
  /** From 1. */
  readonly number: number;
  /** Without white space at either end. */
  readonly text: string;
  /** As it stands, for formats in which columns count. */
  readonly raw: string;
  /** The file ends in it, without a line break. */
  readonly isOpen?: boolean;
  /** It is a piece of a very long line, up to a comma. */
  readonly goesOn?: boolean;
}

/** Far above any row of numbers. A file without line breaks is not gathered in memory. */
const LONGEST_LINE = 1 << 24;
export const LONG_LINE = `a line of over ${LONGEST_LINE} characters`;

/** By the byte-order mark, or by the zero byte that UTF-16 gives the first letter. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

function* textChunks({ head, chunks }: Bytes): Generator<string> {
  const decoder = new TextDecoder(encodingOf(head));
  for (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

/** A small file as one text. Its bytes must be sound, but it may hold U+FFFD, which stands for some that were not. */
export function wholeText(path: string, mostMebibytes: number): string {
  return withBytes(path, ({ head, chunks }) => {
    const decoder = new TextDecoder(encodingOf(head), { fatal: true });
    let text = "";
    function add(piece?: Uint8Array): void {
      try {
        text += decoder.decode(piece, { stream: piece !== undefined });
      } catch {
        throw new InputError(`${path}:${text.split("\n").length}: the line is not Unicode. Save the file as UTF-8`);
      }
      if (text.length > mostMebibytes * 2 ** 20)
        throw new InputError(`${path}: it is over the limit of ${mostMebibytes} MiB`);
    }
    // A line at a time, since the decoder does not say where it stopped. A line feed of UTF-16LE ends in a zero.
    const feedBytes = decoder.encoding === "utf-16le" ? 2 : 1;
    for (const chunk of chunks) {
      for (let [start, end] = [0, 0]; start < chunk.length; start = end) {
        const feed = chunk.indexOf("\n", start);
        end = feed < 0 ? chunk.length : feed + feedBytes;
        add(chunk.subarray(start, end));
      }
    }
    add();
    return text;
  });
}

/** The lines that are not blank, and those of tabs, which may be the empty rows of a table. */
export function* textLines(bytes: Bytes): Generator<Line, undefined> {
  let [number, rest] = [0, ""];
  for (const chunk of textChunks(bytes)) {
    // A CR at the very end may be half of a CRLF, so it waits for the next chunk.
    const lines = /[\r\n]/.test(chunk) ? (rest + chunk).split(/\r{0,2}\n|\r(?!\r?$)/) : [rest + chunk];
    rest = lines.pop() ?? "";
    for (const raw of lines) {
      number++;
      const text = raw.trim();
      if (text !== "" || raw.includes("\t")) yield { number, text, raw };
    }
    if (rest.length <= LONGEST_LINE) continue;
    const raw = rest.slice(0, rest.lastIndexOf(",") + 1);
    if (raw === "") throw new InputError(`${bytes.path}:${number + 1}: ${LONG_LINE}`);
    rest = rest.slice(raw.length);
    yield { number: number + 1, text: raw.trim(), raw, goesOn: true };
  }
  // DOS ends a file with Ctrl-Z.
  const raw = rest.replaceAll("\x1a", "").trimEnd();
  if (raw !== "" || rest.includes("\t"))
    yield { number: number + 1, text: raw.trim(), raw, isOpen: !rest.endsWith("\r") };
}
