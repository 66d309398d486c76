/** Failures that a project has accepted, and which of its entries a run bears out. */
import { Groups } from "../../counting/groups.js";
import type { Example } from "../../counting/score.js";
import { OUTCOMES, type Outcome } from "../../record/layout.js";
import { errorOf } from "../../record/results.js";
import type { CaseEntry } from "../../record/schema.js";

/** The first five are patterns: `*` stands for any text, and an empty one matches all. */
export interface KnownEntry {
  readonly target: string;
  readonly routine: string;
  readonly matrix: string;
  readonly case: string;
  /** The check's name, or the cause when there was no answer. */
  readonly check: string;
  /** The highest ratio, or the worst outcome. */
  readonly ceiling: number | Exclude<Outcome, "pass">;
  readonly reason: string;
  /** The file and the line. */
  readonly place: string;
}

/** The comment that says which suites a file was made for. */
export const suitesLine = (suites: readonly string[]): string => `# suites: ${suites.join(" ")}`;

/** A text as it comes back from a cell of a file: with one kind of line end, no half of a surrogate pair, and trimmed. */
export const asCell = (text: string): string =>
  text
    .replace(/\r{0,2}\n|\r/g, "\n")
    .replace(/\p{Cs}/gu, "\uFFFD")
    .trim();

export const matches = (pattern: string, text: string): boolean => fits(pattern, text) || fits(pattern, asCell(text));

/** Not a glob: in a file's name or a cause, slashes, brackets and question marks must stand for themselves. */
function fits(pattern: string, text: string): boolean {
  const [first, ...pieces] = pattern.split("*");
  const last = pieces.pop();
  if (last === undefined) return pattern === "" || pattern === text;
  let at = first.length;
  for (const piece of pieces) {
    const found = text.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return text.startsWith(first) && text.endsWith(last) && at <= text.length - last.length;
}

export const checkOf = (example: Example): string => errorOf(example)?.cause ?? example.result.check;

/** A file from before a check was split off another names the failure by the old one. */
const SPLIT_FROM: Readonly<Record<string, string>> = { copies: "extreme" };

function isNamedBy({ check }: KnownEntry, failure: Example): boolean {
  const name = checkOf(failure);
  return matches(check, name) || (Object.hasOwn(SPLIT_FROM, name) && matches(check, SPLIT_FROM[name]));
}

function isUnder({ ceiling }: KnownEntry, { entry, result }: Example): boolean {
  if (typeof ceiling === "number") return !errorOf({ entry, result }) && result.ratio <= ceiling;
  return OUTCOMES.indexOf(result.outcome) <= OUTCOMES.indexOf(ceiling);
}

export interface KnownUse {
  readonly known: KnownEntry;
  /** Some case that it names ran. */
  ran: boolean;
  /** Failed checks that it names, at most at its ceiling and above it. */
  accepted: number;
  exceeded: number;
}

export class KnownFailures {
  readonly uses: readonly KnownUse[];
  private readonly candidates = new Groups<KnownUse[]>();

  constructor(entries: readonly KnownEntry[]) {
    this.uses = entries.map((known) => ({ known, ran: false, accepted: 0, exceeded: 0 }));
  }

  /** Entries that match no failure. */
  get stale(): KnownUse[] {
    return this.uses.filter(({ accepted, exceeded }) => accepted + exceeded === 0);
  }

  /** To be called for each case that ran. */
  note(entry: CaseEntry): void {
    for (const use of this.usesFor(entry)) use.ran = true;
  }

  /** The entry that accepts a failure, or else one whose ceiling it is above. */
  find(failure: Example): { known: KnownEntry; accepted: boolean } | undefined {
    const uses = this.usesFor(failure.entry).filter(({ known }) => isNamedBy(known, failure));
    const accepting = uses.filter(({ known }) => isUnder(known, failure));
    for (const use of uses) use[accepting.includes(use) ? "accepted" : "exceeded"]++;
    const [use] = [...accepting, ...uses];
    return use && { known: use.known, accepted: accepting.length > 0 };
  }

  private usesFor({ target, routine, matrix, id }: CaseEntry): KnownUse[] {
    const isFor = ({ known }: KnownUse): boolean =>
      matches(known.target, target) && matches(known.routine, routine) && matches(known.matrix, `${matrix}`);
    return this.candidates
      .at([target, routine, matrix], () => this.uses.filter(isFor))
      .filter(({ known }) => matches(known.case, id));
  }
}
