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

/** One word of a shell command. */
export function shellWord(text: string): string {
  if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text)) return text;
  if (printable(text) === text) return `'${text.replaceAll("'", "'\\''")}'`;
  return `$'${printable(text.replace(/['\\]/g, "\\$&"))}'`;
}
