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

/** A small file as one text. */
export function wholeText(path: string, mostMebibytes: number): string {
  return withBytes(path, (bytes) => {
    let text = "";
    for (const chunk of textChunks(bytes)) {
      text += chunk;
      if (text.length > mostMebibytes * 2 ** 20)
        throw new InputError(`${path}: it is over the limit of ${mostMebibytes} MiB`);
    }
    const bad = text.indexOf("\uFFFD");
    if (bad < 0) return text;
    throw new InputError(
      `${path}:${text.slice(0, bad).split("\n").length}: the line is not Unicode. Save the file as UTF-8`,
    );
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
