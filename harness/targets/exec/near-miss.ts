/** What the author of a program probably meant, where it nearly follows the protocol. */

/** The least number of letters to add, drop or change. */
function editDistance(one: string, other: string): number {
  let row = Array.from({ length: other.length + 1 }, (_, j) => j);
  for (let i = 0; i < one.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < other.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(one[i] !== other[j])));
    row = next;
  }
  return row[other.length];
}

/** Two edits are a swap of two letters. */
const MOST_EDITS = 2;

function nearestKey(word: string, keys: ReadonlySet<string>): string | undefined {
  const bare = word.toLowerCase().replace(/[:=].*|^eigen_?(?=val|vec)/g, "");
  const distances = [...keys].map((key) => ({ key, edits: editDistance(bare, key.toLowerCase()) }));
  return distances
    .filter(({ key, edits }) => edits <= Math.min(MOST_EDITS, key.length / 2))
    .sort((a, b) => a.edits - b.edits)[0]?.key;
}

/** Why a line has no place in a message with these keys. */
export function whyStray(line: string, keys: ReadonlySet<string>): string {
  const [word] = line.split(/\s/, 1);
  if (keys.has("orders") && /^order\s+\d/.test(line)) return '"order" is that of the eigenvalues. Is "orders" meant?';
  if (keys.has(word)) return `"${word}" has come already. A key has one line, which holds all its words`;
  if (/^[\da-f]{16}/i.test(word)) return "numbers must be on the line of their key";
  const [rule, meant] = ["standard output is for the protocol alone", nearestKey(word, keys)];
  if (meant) return `${rule}. Is "${meant}"${word.startsWith(meant) ? ", with a blank after it," : ""} meant?`;
  return keys.has("eigencheck") ? `${rule}. The keys of a greeting are ${[...keys].join(", ")}` : rule;
}

/** For a word that stands in the place of a floating-point number's 16 digits. `digitsOf` gives those. */
export function numberHint(word: string, digitsOf: (value: number) => string): string | undefined {
  const bare = word.replace(/^[[(]+|[\]),]+$/g, "");
  if (/^[\da-f]{16}$/i.test(bare)) return "Only blanks may stand between numbers";
  if (/^0x[\da-f]+$/i.test(bare)) return "Leave out the 0x";
  if (/^0+$/.test(bare)) return `Zero is ${digitsOf(0)}: print the bits with leading zeros, as %016x does`;
  if (/^[\da-f]{8}$/i.test(bare)) return "Convert a binary32 number to binary64 first";
  if (/^[+-]?(nan|inf|infinity)$/i.test(bare) || bare === "") return "Send its bits, as `eigencheck adapter` shows";
  if (!Number.isFinite(Number(bare))) return undefined;
  return `Numbers are not decimal here: send ${digitsOf(Number(bare))}, as \`eigencheck adapter\` shows`;
}

/** For a program's complaint. One that quotes a number of the call has most likely tried to read it as a decimal. */
export function misreadHint(complaint: string, request: string): string | undefined {
  const word = /["']([\da-f]{16})["']/.exec(complaint)?.[1];
  if (!word || !request.includes(word)) return undefined;
  return `Numbers are not decimal here: ${word} is the bits of ${Buffer.from(word, "hex").readDoubleBE()}`;
}
