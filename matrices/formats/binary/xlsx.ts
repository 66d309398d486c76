/** Excel's .xlsx: a zip archive of XML. Each sheet is read as a table, from the values that were saved. No formula is evaluated. */
import { posix } from "node:path";
import { bytesOf } from "../bytes.js";
import { failingWith, type Held } from "../choice.js";
import { Origin } from "../origin.js";
import type { ReadOptions } from "../reading.js";
import { readGrids } from "../table/grid.js";
import { type Row, rowOf } from "../table/rows.js";
import { tablesIn } from "../table/table.js";
import { type Archive, loadPackage } from "./zip.js";

type Decode = (text: string) => string;

/** As much of the package saxen as is used here. It has no types of its own. */
interface XmlParser {
  on(event: "openTag", handle: (name: string, attributes: () => Record<string, string>, decode: Decode) => void): void;
  on(event: "closeTag" | "text", handle: (text: string, decode: Decode) => void): void;
  on(event: "error", handle: (error: Error) => void): void;
  write(text: string): void;
  end(): void;
}

interface Visitor {
  open(name: string, attribute: (key: string) => string | undefined): void;
  /** With the text that stood right within the element. */
  close?(name: string, text: string): void;
}

/** Yields after each piece of the part, so that a sheet's rows need not be gathered. Names lose their prefixes. */
function* visiting(origin: Origin, archive: Archive, part: string, visitor: Visitor): Generator<void> {
  const whole = archive.get(part)?.() ?? origin.fail(`the workbook is damaged: it lacks ${part}`, 0);
  const parser = new (loadPackage("saxen") as { Parser: new () => XmlParser }).Parser();
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  let text = "";
  parser.on("openTag", (name, attributes, decode) => {
    text = "";
    visitor.open(local(name), (key) => {
      const all = attributes();
      const value =
        all[key] ?? (key === "id" ? Object.entries(all).find(([each]) => local(each) === key)?.[1] : undefined);
      return value && decode(value);
    });
  });
  parser.on("text", (piece, decode) => {
    text += decode(piece);
  });
  parser.on("closeTag", (name) => visitor.close?.(local(name), text));
  parser.on("error", ({ message }) => origin.fail(`the workbook is damaged: ${part}: ${message}`, 0));
  const decoder = new TextDecoder();
  for (const chunk of bytesOf(part, whole).chunks) yield parser.write(decoder.decode(chunk, { stream: true }));
  yield parser.end();
}

function visit(origin: Origin, archive: Archive, part: string, visitor: Visitor): void {
  for (const _ of visiting(origin, archive, part, visitor));
}

function sharedStrings(origin: Origin, archive: Archive, part: string | undefined): string[] {
  const strings: string[] = [];
  const open = (name: string): unknown => name === "si" && strings.push("");
  const close = (name: string, text: string): void => {
    if (name === "t") strings[strings.length - 1] += text;
  };
  if (part) visit(origin, archive, part, { open, close });
  return strings;
}

/** A number as digits and an exponent, so that no decimal mark is in doubt. */
function withoutPoint(text: string): string {
  const [, whole, fraction, exponent = 0] = /^(-?\d*)\.(\d+)(?:[eE]([+-]?\d+))?$/.exec(text) ?? [];
  return fraction ? `${whole}${fraction}e${Number(exponent) - fraction.length}` : text;
}

const columnOf = (reference: string): number =>
  [...reference.replace(/\d+$/, "")].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;

/** Excel's own limit. */
const MOST_COLUMNS = 16_384;

/** Only the rows that the sheet stores. A cell that is stored as an empty text is a missing value, and one that is absent may be a margin. */
function* rowsOf(origin: Origin, archive: Archive, part: string, strings: readonly string[]): Generator<Row> {
  const ready: Row[] = [];
  let [cells, last]: [string[], number] = [[], 0];
  let cell: { column: number; type?: string; value?: string; formula?: string } = { column: -1 };
  const textOf = ({ type, value, formula }: typeof cell): string | undefined => {
    if (value === undefined || (value === "" && formula !== undefined && type !== "str"))
      return formula === undefined ? (type?.endsWith("Str") ? "" : undefined) : `=${formula}`;
    if (type === "s") return strings[Number(value)] ?? origin.fail("the workbook is damaged: a cell's text is missing");
    return type === undefined || type === "n" ? withoutPoint(value) : value;
  };
  const visitor: Visitor = {
    open(name, attribute) {
      if (name === "row")
        [origin.number, cells, cell] = [Number(attribute("r") ?? origin.number + 1), [], { column: -1 }];
      if (name !== "c") return;
      const reference = attribute("r");
      cell = { column: reference ? columnOf(reference) : cell.column + 1, type: attribute("t") };
      if (!(cell.column >= cells.length && cell.column < MOST_COLUMNS))
        origin.fail("the workbook is damaged: a cell is out of place");
    },
    close(name, text) {
      if (name === "v" || name === "t") cell.value = (cell.value ?? "") + text;
      else if (name === "f") cell.formula = text;
      else if (name === "c") {
        const value = textOf(cell)?.trim();
        if (value === undefined) return;
        while (cells.length < cell.column) cells.push("");
        cells.push(value);
      } else if (name === "row" && cells.length > 0) {
        if (last > 0 && origin.number > last + 1) ready.push(rowOf(last + 1, []));
        last = origin.number;
        ready.push(rowOf(last, cells));
      }
    },
  };
  for (const _ of visiting(origin, archive, part, visitor)) yield* ready.splice(0);
}

export const WORKBOOK = "xl/workbook.xml";

export function readXlsx(origin: Origin, archive: Archive, options: ReadOptions): Held[] {
  const parts = new Map<string | undefined, { path: string; kind: string }>();
  visit(origin, archive, "xl/_rels/workbook.xml.rels", {
    open(_, attribute) {
      const path = posix.resolve("/xl", attribute("Target") ?? "").slice(1);
      parts.set(attribute("Id"), { path, kind: posix.basename(attribute("Type") ?? "") });
    },
  });
  const sheets: { name?: string; path: string }[] = [];
  visit(origin, archive, WORKBOOK, {
    open(name, attribute) {
      const part = name === "sheet" ? parts.get(attribute("id")) : undefined;
      if (part?.kind === "worksheet") sheets.push({ name: attribute("name"), path: part.path });
    },
  });
  const strings = sharedStrings(
    origin,
    archive,
    [...parts.values()].find(({ kind }) => kind === "sharedStrings")?.path,
  );
  return sheets.flatMap(({ name, path }): Held[] => {
    const sheet = new Origin(`${origin.path}:${name}`);
    try {
      const grids = readGrids(sheet, rowsOf(sheet, archive, path, strings), "\t", options);
      const isBlank = grids[0].blocks.length === 0 && sheets.length > 1;
      return isBlank
        ? []
        : tablesIn(sheet, grids, options).map((table) => ({ ...table, name: table.name ?? name, line: undefined }));
    } catch (error) {
      // One sheet that is not a table does not keep the others from being chosen.
      return [{ name, rows: 0, columns: 0, read: failingWith(error) }];
    }
  });
}
