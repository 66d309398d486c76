/** Keeping users' text inert where it is shown or pasted. */

/** Control characters, lone surrogates and the two code points that XML bans. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;

/** Spells out what a terminal would obey or an XML parser refuse. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function asText(lines: readonly string[]): string {
  return `${lines.map(printable).join("\n")}\n`;
}

function posixWord(text: string): string {
  if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text)) return text;
  if (printable(text) === text) return `'${text.replaceAll("'", "'\\''")}'`;
  return `$'${printable(text.replace(/['\\]/g, "\\$&"))}'`;
}

/**
 * What double quotes do not protect in both cmd.exe and PowerShell, which takes curly quotes for straight ones and drops
 * the quotes before it calls a .cmd file such as npx.cmd. Also a backslash that would escape the closing quote.
 */
const UNQUOTABLE = /["“”„$`%!^&|<>\p{Cc}\p{Cs}\uFFFE\uFFFF]|\\$|\{(?=U\+)/gu;

/** No quoting suits both shells, so what is unquotable is spelled out, as {U+0026}, for `fromWindowsWord` to restore. */
export function windowsWord(text: string): string {
  if (/^(--?[a-z][\w-]*|\w[\w+=:./\\-]*(?<!\\))$/i.test(text)) return text;
  const spelled = (character: string): string => character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return `"${text.replace(UNQUOTABLE, (character) => `{U+${spelled(character)}}`)}"`;
}

/** An argument as it was before `windowsWord`, once the shell has taken off the quotes. */
export const fromWindowsWord = (word: string): string =>
  word.replace(/\{U\+([\dA-F]{4})\}/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));

/** One word of a command for this system's shells. */
export const shellWord = process.platform === "win32" ? windowsWord : posixWord;
