/** The text of `--target`. */
import { basename, resolve } from "node:path";
import { parse } from "shell-quote";
import { InputError } from "../../src/core/errors.js";

export type Layout = "row-major" | "column-major";

export interface LapackSpec {
  readonly kind: "lapack";
  /** The system's library if absent. */
  readonly path?: string;
  readonly blas?: string;
  readonly ilp64?: boolean;
  /** With this it is called through LAPACKE. */
  readonly layout?: Layout;
}

export interface BridgeSpec {
  readonly kind: "bridge";
  readonly command: readonly string[];
}

const BROWSERS = ["chromium", "firefox", "webkit"] as const;
export type BrowserName = (typeof BROWSERS)[number];

export interface BrowserSpec {
  readonly kind: "browser";
  readonly name: BrowserName;
  /** The built-in solvers if absent. */
  readonly file?: string;
}

export type TargetSpec =
  | { readonly kind: "builtin" }
  | LapackSpec
  | BridgeSpec
  | BrowserSpec
  | { readonly kind: "js"; readonly file: string }
  | { readonly kind: "exec"; readonly command: readonly string[] };

export interface TargetChoice {
  readonly label: string;
  readonly spec: TargetSpec;
  /** The spec as a replay command needs it, with absolute paths where it has any. */
  readonly text: string;
}

export const TARGET_FORMS =
  "builtin, lapack, lapack:PATH[,blas=PATH][,ilp64], lapacke:PATH[,column-major], bridge:COMMAND, js:FILE, exec:COMMAND or browser:chromium[,js=FILE]";

/** A bare file name is left for the system's loader to find. */
export const located = (path: string, folder: string = "."): string =>
  basename(path) === path ? path : resolve(folder, path);

type Parsed = Omit<TargetChoice, "label">;

function parseLibrary(word: "lapack" | "lapacke", text: string, folder: string): Parsed {
  // Only a comma before something shaped like an option ends the path, which may hold commas itself.
  const [path, ...options] = text.split(/,(?=\w+=|\w*(?:-major)?(?:,|$))/);
  if (path === "") throw new InputError(`no library is named after "${word}:"`);
  let spec: LapackSpec = {
    kind: "lapack",
    path: located(path, folder),
    ...(word === "lapacke" && { layout: "row-major" }),
  };
  for (const option of options) {
    if (option === "ilp64") spec = { ...spec, ilp64: true };
    else if (/^blas=./s.test(option)) spec = { ...spec, blas: located(option.slice("blas=".length), folder) };
    else if (spec.layout && (option === "row-major" || option === "column-major")) spec = { ...spec, layout: option };
    else {
      const offered = `${spec.layout ? "column-major, " : ""}blas=PATH and ilp64`;
      throw new InputError(`"${option}" is not an option of a ${word} target; they are ${offered}`);
    }
  }
  const kept = [spec.blas && `blas=${spec.blas}`, spec.ilp64 && "ilp64", spec.layout === "column-major" && spec.layout];
  return { spec, text: `${word}:${[spec.path, ...kept].filter(Boolean).join(",")}` };
}

function parseBrowser(text: string, folder: string): Parsed {
  const [, word, module] = /^(\w*)(?:,js=(.+))?$/s.exec(text) ?? [];
  const name = BROWSERS.find((browser) => browser === word);
  if (!name) throw new InputError(`"${text}" is not one of ${BROWSERS.join(", ")}, with or without ,js=FILE`);
  const file = module && resolve(folder, module);
  return { spec: { kind: "browser", name, file }, text: `browser:${name}${file ? `,js=${file}` : ""}` };
}

/** Quotes group words as in a shell, but no shell runs and nothing is expanded. */
function parseCommand(kind: "exec" | "bridge", text: string): Parsed {
  const command = parse(text.replaceAll("$", "\0"), {}, { escape: process.platform === "win32" ? "^" : "\\" }).map(
    (word) => {
      if (typeof word === "string" || "pattern" in word)
        return (typeof word === "string" ? word : word.pattern).replaceAll("\0", "$");
      throw new InputError(
        `no shell runs the command, so "${"op" in word ? word.op : "#"}" has no meaning in it. Put it in a script`,
      );
    },
  );
  if (!command[0]) throw new InputError(`no program is named after "${kind}:"`);
  return { spec: { kind, command }, text: `${kind}:${text}` };
}

type Parser = (rest: string, folder: string) => Parsed;

const PARSERS: Readonly<Record<string, Parser>> = {
  lapack: (rest, folder) => parseLibrary("lapack", rest, folder),
  lapacke: (rest, folder) => parseLibrary("lapacke", rest, folder),
  bridge: (rest) => parseCommand("bridge", rest),
  browser: parseBrowser,
  exec: (rest) => parseCommand("exec", rest),
  js: (file, folder) => ({ spec: { kind: "js", file: resolve(folder, file) }, text: `js:${resolve(folder, file)}` }),
} satisfies Record<Exclude<TargetSpec["kind"], "builtin"> | "lapacke", Parser>;

const SPEC = new RegExp(`^(?:(.+?)=)??(builtin|lapack|(${Object.keys(PARSERS).join("|")}):(.*))$`, "s");

/** Reads SPEC or NAME=SPEC. A name may hold any character. Paths of libraries and modules start from `folder`. */
export function parseTarget(text: string, folder: string = "."): TargetChoice {
  const [, label = text, whole, kind, rest] = SPEC.exec(text) ?? [];
  if (!whole) throw new InputError(`"${text}" is not a target; use ${TARGET_FORMS}`);
  return {
    label,
    ...(kind ? PARSERS[kind](rest, folder) : { spec: { kind: whole as "builtin" | "lapack" }, text: whole }),
  };
}

export const isPort = (spec: TargetSpec): boolean =>
  spec.kind === "exec" || ("file" in spec && spec.file !== undefined);

/** It is a compiled LAPACK, in the worker or behind a bridge. */
export const isCompiled = ({ kind }: TargetSpec): boolean => kind === "lapack" || kind === "bridge";
