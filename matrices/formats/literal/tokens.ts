/** Cuts source code, or what a prompt prints, into the few tokens that array literals have in every language. */
import { type Cursor, SPREADSHEET_ERROR } from "../cursor.js";
import { ELLIPSIS } from "../numbers.js";
import { type Value, ValueScanner } from "./values.js";

export type Bracket = "(" | "[" | "{" | "<<";

export type Token =
  /** `isAdjacent`: no blank stands before it. */
  | { readonly kind: "value"; readonly text: string; readonly value: Value; readonly isAdjacent: boolean }
  /** `name` is the function, macro or type that stands right before the bracket. */
  | { readonly kind: "open"; readonly text: string; readonly bracket: Bracket; readonly name?: string }
  | { readonly kind: "close"; readonly text: string; readonly bracket: Bracket }
  | { readonly kind: "assign"; readonly text: string; readonly name?: string }
  /** `continuation` is MATLAB's three dots at the end of a line, which anywhere else are an ellipsis. */
  | {
      readonly kind: "comma" | "semicolon" | "newline" | "operator" | "ellipsis" | "continuation" | "word";
      readonly text: string;
    };

const NAME = String.raw`[\p{L}_][\p{L}\w]{0,99}`;
/** As in np.array, std::complex<double>, vec!, []float64 and new double[]. */
const WORD = String.raw`(?:new |@|(?:\[\d*\]){1,3})?${NAME}(?:(?:\.|::|-)${NAME}|(?:::)?<[\w:, <>]{1,80}>|!(?=[([{])|\[\] ?){0,9}`;
const ASSIGNS = String.raw`\s*(?:(?:\.?[-+*/]|:)?=(?!=)>?|<-|:(?!:))`;

const pattern = (source: string): RegExp => new RegExp(source, "uy");
const BRACKET_OF: Readonly<Record<string, Bracket>> = { "(": "(", ")": "(", "[": "[", "]": "[", "{": "{", "}": "{" };

type Make = (text: string, first: string | undefined, second: string) => Token | "comment" | undefined;
const plain =
  (kind: "comma" | "semicolon" | "operator" | "ellipsis" | "continuation" | "word"): Make =>
  (text) => ({ kind, text });

/** The first that matches applies. What gives undefined is as good as a blank: a transpose, a reference, a prompt's frame. */
const RULES: readonly (readonly [RegExp, Make])[] = [
  [pattern(","), plain("comma")],
  [pattern(String.raw`;|\\\\`), plain("semicolon")],
  [pattern(String.raw`(?<=\S\s*)\.\.\.(?=\s*(?:%.*)?$)`), plain("continuation")],
  [pattern(ELLIPSIS.source), plain("ellipsis")],
  [
    pattern(String.raw`\(/|\\begin\{(?:[pbvBV]?matrix|array\}\{[lcr|]*)\}`),
    (text) => ({ kind: "open", text, bracket: "[" }),
  ],
  [pattern(String.raw`/\)|\\end\{(?:[pbvBV]?matrix|array)\}`), (text) => ({ kind: "close", text, bracket: "[" })],
  [pattern(`${SPREADSHEET_ERROR.source.slice(1)}|[-*=_\x60~]{3,}|->|[<>=!]=`), plain("word")],
  [pattern(String.raw`#|(?<!\d)%|//|(?<!\S)!`), () => "comment"],
  [
    pattern(String.raw`(?<=\b(?:let|mut|const|var|static) )(${NAME})\s*:[^=]{1,120}=`),
    (text, name) => ({ kind: "assign", text, name }),
  ],
  [
    pattern(String.raw`(?:"([^"]{1,99})"|(${NAME})(?:\[[\w ,*+]{0,20}\]|\([\w ,:]{1,20}\)){0,3})${ASSIGNS}`),
    (text, key, name) => ({ kind: "assign", text, name: key ?? name }),
  ],
  [pattern(String.raw`(${NAME})?\s*<<`), (text, name) => ({ kind: "open", text, bracket: "<<", name })],
  [
    pattern(`(${WORD})?([([{])(?!/)`),
    (text, name, bracket) => ({ kind: "open", text, bracket: BRACKET_OF[bracket], name }),
  ],
  [pattern(String.raw`[)\]}]`), (text) => ({ kind: "close", text, bracket: BRACKET_OF[text] })],
  [pattern(ASSIGNS), (text) => ({ kind: "assign", text })],
  [pattern(String.raw`${WORD}|"[^"]{0,400}"|(?<![\w)\]}.])'[^']{0,400}'`), plain("word")],
  [pattern(String.raw`\.?'|[&$\x60]|\\left|\\right`), () => undefined],
  [pattern(String.raw`\.?[-−+*/^×⊗]|@|\\(?![a-z])`), plain("operator")],
  [pattern("[^]"), plain("word")],
];

const BLANKS = /\s*/y;
const BLOCK_COMMENT = /\/\*|\(\*\s/y;
/** A backslash continues a line, and Mathematica puts it in the middle of a number. */
const BROKEN_END = /(?<!\\)\\$/;

/** What starts a line that is typed at a prompt, and what starts the lines that continue it. */
const PROMPTS: readonly (readonly [RegExp, RegExp])[] = [
  [/^>>> /, /^\.\.\.(?= |$)/],
  [/^In \[\d+\]:/, /^\.\.\.+:/],
  [/^> /, /^\+(?= |$)/],
];

export class Tokenizer {
  private readonly values = new ValueScanner();
  private continued?: RegExp;
  /** What ends the comment that is open, and its first line. */
  private comment?: { readonly end: string; readonly line: number };

  /** `joinsSigned` is asked before each number. */
  constructor(
    private readonly cursor: Cursor,
    private readonly take: (token: Token) => void,
    private readonly joinsSigned: () => boolean,
  ) {}

  run(): void {
    let carried = "";
    for (let line = this.cursor.piece(); line; line = this.cursor.piece()) {
      let text = carried + this.withoutPrompt(line.text);
      const isBroken = BROKEN_END.test(text.slice(-2));
      if (isBroken) text = text.slice(0, -1);
      carried = isBroken ? (/[^\s,;()[\]{}]*$/.exec(text.slice(-200))?.[0] ?? "") : "";
      const goesOn = this.scan(text.slice(0, text.length - carried.length));
      if (this.comment?.end === "\n" && !line.goesOn) this.comment = undefined;
      if (!(goesOn || isBroken || line.goesOn)) this.take({ kind: "newline", text: "" });
    }
    this.scan(carried);
    if (this.comment && this.comment.end !== "\n") this.cursor.fail("this comment is never closed", this.comment.line);
  }

  private withoutPrompt(text: string): string {
    if (this.continued?.test(text)) return text.replace(this.continued, "");
    const [prompt, continued] = PROMPTS.find(([start]) => start.test(text)) ?? [];
    this.continued = continued;
    return prompt ? text.replace(prompt, "") : text;
  }

  /** Returns whether the line ends in a continuation. */
  private scan(text: string): boolean {
    this.values.startLine(text);
    let [at, goesOn] = [0, false];
    for (;;) {
      if (this.comment) {
        const end = text.indexOf(this.comment.end, at);
        if (end < 0) return goesOn;
        [at, this.comment] = [end + 2, undefined];
      }
      BLANKS.lastIndex = at;
      BLANKS.test(text);
      at = BLOCK_COMMENT.lastIndex = BLANKS.lastIndex;
      if (at >= text.length) return goesOn;
      if (BLOCK_COMMENT.test(text)) {
        this.comment = { end: text[at] === "/" ? "*/" : "*)", line: this.cursor.number };
        at += 2;
        continue;
      }
      const [token, length] = this.tokenAt(text, at);
      at += length;
      if (token === "comment") this.comment = { end: "\n", line: this.cursor.number };
      else if (token) this.take(token);
      goesOn ||= token !== "comment" && token?.kind === "continuation";
    }
  }

  private tokenAt(text: string, at: number): [ReturnType<Make>, number] {
    // JSON may hold its numbers as text.
    const inner = text[at] === '"' ? this.values.at(text, at + 1, true) : undefined;
    const end = at + 1 + (inner?.text.length ?? 0);
    if (inner && /^"\s*[,\]]|^"$/.test(text.slice(end, end + 9)))
      return [{ kind: "value", text: inner.text, value: inner, isAdjacent: false }, end + 1 - at];
    const value = text[at] === "," ? undefined : this.values.at(text, at, this.joinsSigned());
    if (value)
      return [
        { kind: "value", text: value.text, value, isAdjacent: at > 0 && !/[\s&]/.test(text[at - 1]) },
        value.text.length,
      ];
    for (const [rule, make] of RULES) {
      rule.lastIndex = at;
      const match = rule.exec(text);
      if (match) return [make(match[0], match[1], match[2]), match[0].length];
    }
    throw new RangeError("the last rule matches anything");
  }
}
