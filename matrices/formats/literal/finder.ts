/**
 * Finds the lists of numbers in a text, by its brackets alone. A pair of brackets holds a list until an assignment shows that it
 * holds code. In a list, anything but a number is a flaw. In code it is passed over, unless it is arithmetic on a list.
 */
import type { Cursor } from "../cursor.js";
import { CUT_SHORT, isRead } from "../numbers.js";
import { notANumber, quoted } from "../origin.js";
import { type Flaw, isFlat, type List, ListBuilder, notEvaluated } from "./list.js";
import { fillsByColumns, isCast, isContainer, leavesAsItIs, makesComplex, takesTwoDiagonals } from "./names.js";
import { type Bracket, type Token, Tokenizer } from "./tokens.js";

const DEEPEST = 200;

interface Frame {
  readonly opener?: Token & { kind: "open" };
  readonly line: number;
  list: ListBuilder;
  isCode: boolean;
  /** The lists within it that are not its rows. */
  readonly found: List[];
  /** Of the statement under way: what is assigned to, its lists, and its arithmetic. */
  name?: string;
  inStatement: List[];
  arithmetic?: Flaw;
  previous?: Token;
}

function spoil(lists: readonly List[], flaw: Flaw | undefined): void {
  for (const list of lists) list.flaw ??= flaw;
}

const isShape = ({ re, im }: List): boolean => re.length === 2 && !im && re.every(Number.isInteger);

class Finder {
  private readonly frames: Frame[];
  private frame: Frame;
  /** The last list that was given each name. */
  private readonly assigned = new Map<string, List>();
  /** There is more in the text than lists and their names. */
  hasOtherText = false;

  constructor(private readonly cursor: Cursor) {
    this.frame = { line: 1, list: new ListBuilder(cursor, 1), isCode: true, found: [], inStatement: [] };
    this.frames = [this.frame];
  }

  /** Only a matrix of MATLAB's and Julia's, which is in one pair of square brackets, has entries that a blank separates. */
  joinsSigned(): boolean {
    const outer = this.frames[this.frames.length - 2];
    return this.frame.opener?.bracket !== "[" || (outer.opener?.bracket === "[" && !outer.isCode);
  }

  take(token: Token): void {
    const { frame } = this;
    if (token.kind === "open") this.open(token);
    else if (token.kind === "close" && this.closes(token.bracket)) this.close();
    else if (token.kind === "semicolon" && frame.opener?.bracket === "<<") {
      this.close();
      this.take(token);
    } else {
      const [bracket, isAfterNumber] = [frame.opener?.bracket, frame.previous?.kind === "value"];
      const isStatement =
        !isAfterNumber && (token.kind === "assign" ? bracket !== "[" : token.kind === "semicolon" && bracket === "{");
      if (isStatement && !frame.isCode) {
        this.flush();
        frame.isCode = true;
      }
      this.watchArithmetic(token);
      if (frame.isCode) this.inCode(token);
      else this.inList(token);
      if (token.kind !== "newline" || frame.isCode) frame.previous = token;
    }
  }

  private closes(bracket: Bracket): boolean {
    if (this.frame.opener?.bracket === "<<" && this.frames.at(-2)?.opener?.bracket === bracket) this.close();
    return this.frame.opener?.bracket === bracket;
  }

  private watchArithmetic({ kind, text }: Token): void {
    const { frame } = this;
    const line = this.cursor.number;
    const followsList = frame.previous?.kind === "close";
    if (kind === "operator" || (kind === "value" && followsList)) {
      frame.arithmetic = { cause: notEvaluated(text), line };
      spoil(frame.inStatement.splice(0), frame.arithmetic);
    } else if (kind === "close" && followsList)
      spoil([...frame.inStatement.splice(0), ...frame.found.slice(-1)], {
        cause: `no bracket opens this ${quoted(text)}`,
        line,
      });
    else if (kind === "ellipsis" && frame.isCode) spoil(frame.list.rows, { cause: CUT_SHORT, line });
    const goesOn = frame.previous?.kind === "operator" || (frame.opener?.bracket === "(" && kind === "newline");
    if (kind === "comma" || kind === "semicolon" || kind === "assign" || (kind === "newline" && !goesOn))
      [frame.inStatement, frame.arithmetic] = [[], undefined];
  }

  private inCode(token: Token): void {
    const { frame } = this;
    const { kind } = token;
    if (kind === "comma") return;
    if (kind === "newline") {
      if (frame.previous?.kind !== "assign") frame.name = undefined;
      return;
    }
    this.flush();
    this.watchChanges(token);
    if (frame.name === "byrow" && token.text[0] === "T") for (const list of frame.found) list.isByColumns = false;
    if (kind === "assign") frame.name = token.name ?? frame.name;
    else if (kind === "semicolon") frame.name = undefined;
    else this.hasOtherText = true;
  }

  /** As by A *= 2, A[0, 0] = 1 and A = A / 3. */
  private watchChanges(token: Token): void {
    const name = token.kind === "assign" ? token.name : this.frame.name;
    const list = name === undefined ? undefined : this.assigned.get(name);
    const isChange = token.kind === "assign" ? /[-+*/\])]\s*=$/.test(token.text) : token.text.split(".")[0] === name;
    if (list && isChange) spoil([list], { cause: notEvaluated(`${name} = …`), line: this.cursor.number });
  }

  private inList(token: Token): void {
    const { list, previous } = this.frame;
    switch (token.kind) {
      case "value": {
        const { value, text } = token;
        if (!isRead(value)) list.spoil(notANumber(text));
        else if (!Number.isFinite(value.re + 0 * value.im))
          list.spoil(`${quoted(text)} is ${text.includes("/") ? "not finite" : "too large for binary64"}`);
        // With no blank before it, a sign is arithmetic.
        else if (token.isAdjacent && previous?.kind === "value") list.spoil(notEvaluated(previous.text + text));
        else list.addValue(value.re, value.isComplex ? value.im : undefined);
        return;
      }
      case "comma":
        if (list.isEmpty ? !previous : previous?.kind === "comma") list.spoil("an entry is empty. Write 0 for a zero");
        list.hasCommas = true;
        return;
      case "semicolon":
        list.hasSemicolons = true;
        list.endRun();
        return;
      case "newline":
        list.endRun();
        return;
      case "continuation":
      case "ellipsis":
        if (token.kind === "continuation" && !this.joinsSigned() && list.rows.length === 0) return;
        list.flaw = { cause: CUT_SHORT, line: list.flaw?.cause === CUT_SHORT ? list.flaw.line : this.cursor.number };
        return;
      default:
        list.spoil(
          token.kind === "operator"
            ? notEvaluated(token.text)
            : notANumber(token.text.replace(/^"(.+)"$/, "$1").trim()),
        );
    }
  }

  private open(opener: Token & { kind: "open" }): void {
    const [outer, line] = [this.frame, this.cursor.number];
    if (this.frames.length > DEEPEST) this.cursor.fail(`over ${DEEPEST} brackets are open`);
    if (outer.isCode && outer.previous?.kind === "value")
      outer.arithmetic = { cause: notEvaluated(`${outer.previous.text} ${opener.text}`), line };
    if (opener.bracket === "<<" && !outer.isCode && outer.opener?.bracket !== "[") {
      this.flush();
      outer.isCode = true;
    }
    const name = opener.bracket === "<<" ? opener.name : outer.name;
    this.frame = {
      opener,
      line,
      list: new ListBuilder(this.cursor, line),
      isCode: false,
      found: [],
      inStatement: [],
      name,
    };
    this.frames.push(this.frame);
  }

  /** Moves what the frame has gathered to what it has found. */
  private flush(): void {
    const { frame } = this;
    if (frame.list.isEmpty && !frame.list.flaw) return;
    const list = frame.list.build();
    frame.list = new ListBuilder(this.cursor, this.cursor.number);
    const { bracket, name } = frame.opener ?? {};
    list.isTwoDiagonals = !frame.isCode && takesTwoDiagonals(name ?? "") && list.rows.length === 2;
    const mayHaveShape = list.rows.length > 1 && !frame.isCode && !list.isTwoDiagonals;
    const rows = mayHaveShape ? list.rows.filter((row) => !isShape(row)) : list.rows;
    const isCall = bracket === "(" || (bracket !== "<<" && name !== undefined && !isContainer(name));
    // Beside its one list, a function may be given a shape and options.
    if (rows.length === 1 && (list.count === rows[0].count || (isCall && 2 * rows[0].count > list.count))) {
      if (!isCall || list.flaw?.cause === CUT_SHORT) rows[0].flaw ??= list.flaw;
      rows[0].isRow ||= bracket === "[" && !isCall && !frame.isCode;
      frame.found.push(rows[0]);
      return;
    }
    if (bracket === "[" && !isCall)
      spoil(frame.found, list.flaw ?? { cause: notEvaluated("[[…] …]"), line: list.line });
    if (list.count === 0 && (frame.found.length > 0 || frame.isCode)) return;
    frame.found.push(
      Object.assign(list, {
        name: list.rows[0]?.name ?? frame.name,
        line: frame.isCode ? (list.rows[0]?.line ?? list.line) : list.line,
      }),
    );
  }

  private close(unclosed?: Flaw): void {
    const inner = this.frame;
    const { opener, found } = inner;
    const { rows } = inner.list;
    const isDirect = !inner.isCode && found.length === 0 && rows.length === 0;
    this.flush();
    this.frames.pop();
    const outer = this.frames[this.frames.length - 1];
    this.frame = outer;
    // The parenthesis of a call and the brace of a block are often left out of a paste, and the list within is whole.
    if (unclosed && !inner.isCode)
      spoil(
        found.filter((list) => opener?.bracket === "[" || isFlat(list) || list.rows === rows),
        unclosed,
      );
    const name = opener?.bracket === "<<" ? undefined : opener?.name;
    if (name && fillsByColumns(name)) for (const each of found) each.isByColumns = true;
    spoil(found, outer.arithmetic);
    outer.previous = { kind: "close", text: "", bracket: opener?.bracket ?? "(" };
    const [list] = found;
    if (found.length === 1 && isDirect && !outer.isCode && this.isTakenAsNumber(list, opener)) return;
    const isFunction = name && (opener?.bracket === "(" || (opener?.bracket === "[" && !isDirect));
    if (isFunction) this.hasOtherText ||= !/^(?:array|tensor|c)$/.test(name);
    if (isFunction && !leavesAsItIs(name) && !list?.isTwoDiagonals)
      spoil(found, { cause: notEvaluated(`${name}(…)`), line: inner.line });
    if (found.length === 0 && !outer.isCode) outer.list.spoil(notANumber(`${opener?.text}…`));
    this.receive(found, isDirect && !name);
  }

  /** One flat list is a row. In code only one in bare brackets is, as when a program prints a row to a line. */
  private receive(lists: readonly List[], isBare: boolean): void {
    const { frame } = this;
    for (const list of lists) {
      frame.inStatement.push(list);
      if (list.name && list.count > 2 && frame.isCode) this.assigned.set(list.name, list);
    }
    if (lists.length === 1 && isFlat(lists[0]) && (isBare || !frame.isCode)) {
      frame.list.addRow(lists[0]);
      return;
    }
    if (frame.isCode) this.flush();
    for (const list of lists) frame.found.push(list);
  }

  /** As (1.5), float64(1.5), (1, 2), {1, 2} and complex(1, 2) are. */
  private isTakenAsNumber(list: List, opener: Frame["opener"]): boolean {
    const { re, im } = list;
    const [outer, name] = [this.frame.list, opener?.name];
    if (list.flaw || !isFlat(list)) return false;
    const isNamedComplex = name !== undefined && makesComplex(name);
    if (re.length === 2 && !im && (!name || isNamedComplex)) {
      if (name) outer.addValue(re[0], re[1], list.line);
      else outer.addPair(list);
      return true;
    }
    if (re.length !== 1 || list.isOfPairs || opener?.bracket !== "(") return false;
    if (!name || isNamedComplex || isCast(name)) outer.addValue(re[0], im?.[0], list.line);
    else if (isContainer(name)) return false;
    else outer.spoil(notEvaluated(`${name}(…)`));
    return true;
  }

  finish(): List[] {
    while (this.frames.length > 1) {
      const { opener, line } = this.frame;
      this.close(
        opener?.bracket === "<<" ? undefined : { cause: `this ${quoted(opener?.text ?? "")} is never closed`, line },
      );
    }
    this.flush();
    return this.frame.found;
  }
}

export function listsIn(cursor: Cursor): { lists: List[]; hasOtherText: boolean } {
  const finder = new Finder(cursor);
  new Tokenizer(
    cursor,
    (token) => finder.take(token),
    () => finder.joinsSigned(),
  ).run();
  return { lists: finder.finish(), hasOtherText: finder.hasOtherText };
}
