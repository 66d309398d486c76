/** What sets a call apart from an ordinary one, read from the word that ends or begins its variant. */

export const ORDINARY = "ordinary";

/** The words follow "only with". Those that are absent go without saying, from the fault's title. */
const ROWS = {
  illegal: [/^illegal-/],
  query: [/^size-/],
  outputs: [/-(outputs|loading|nzc_query|indefinite)$/],
  zeros: [/-fill_00$/, "workspace and outputs that start as zeros"],
  fill: [/-fill_\w+$/, "workspace and outputs that start as other bytes than 0 or 0xff"],
  heap: [/-heap_\w+$/, "fresh heap and stack that do not hold zeros"],
  fence: [/-fence_\w+$/, "an unreadable page beside each array"],
  nonfinite: [/-(nan|inf)_\w+$/, "a NaN or an infinity in the input"],
  concurrent: [/-concurrent$/, "calls from several threads at once"],
  threads: [/-threads_[2-9]$/, "more than one thread"],
  scaled: [/-scaled_\w+$/, "the matrix scaled by a power of two"],
  lowerCase: [/-lower_case$/, "options in lower case"],
  oneRow: [/-ld_1$/, "a leading dimension of 1 for an array that is not used"],
  wideBand: [/-kd_above_n$/, "KD > N"],
  wideMass: [/-kb_above_n$/, "a B of more than N + 1 diagonals on each side"],
  update: [/-update$/, "VECT = U"],
  stage: [/-stage1$/, "STAGE1 = Y"],
  negative: [/-abstol_negative$/, "ABSTOL < 0"],
  loose: [/-abstol_loose$/, "a large ABSTOL"],
  absolute: [/-tryrac_false$/, "TRYRAC false"],
  imaginary: [/-imaginary$/, "an imaginary part on the diagonal"],
  fewer: [/-(some|no)_values$/, "M < N"],
  onEigenvalue: [/-v[lu]_exact$/, "a bound on an eigenvalue"],
  onDisc: [/-gershgorin$/, "bounds on the Gershgorin discs"],
  whole: [/-whole\b/, "IL = 1 and IU = N"],
  fromEigenvector: [/-from_(wanted|far)$/, "an eigenvector as the start"],
  fromOrthogonal: [/-from_orthogonal$/, "a start that is orthogonal to the outermost eigenvector"],
  smallBasis: [/^(left|right)-k\d+-b\d/, "a small basis"],
} satisfies Record<string, readonly [variant: RegExp, words?: string]>;

export type Circumstance = keyof typeof ROWS | typeof ORDINARY;

const ENTRIES = Object.entries(ROWS) as [Circumstance, readonly [variant: RegExp, words?: string]][];

export function circumstanceOf(variant: string): Circumstance {
  const word = /-with-\w+/.exec(variant)?.[0] ?? variant;
  return ENTRIES.find(([, [pattern]]) => pattern.test(word))?.[0] ?? ORDINARY;
}

export const wordsFor = (circumstance: string): string | undefined =>
  ENTRIES.find(([name]) => name === circumstance)?.[1][1];

/** What is advisory in these, and in a search at one end of the spectrum, is no matter of rounding. So it is diagnosed as faults are. */
export const isAdvisedOn = (variant: string): boolean =>
  ["nonfinite", "imaginary", "scaled", "query"].includes(circumstanceOf(variant)) || /\b(left|right)-/.test(variant);

/** When a difference from the reference is advisory, it is the reference that is off. */
export const isComparison = ({ check }: { readonly check: string }): boolean => check.startsWith("same-");

/** The others hold calls of many sorts, or checks on many outputs. */
export const isOneWayToCall = (circumstance: string): boolean =>
  wordsFor(circumstance) !== undefined && !["nonfinite", "fence", "scaled", "smallBasis"].includes(circumstance);
