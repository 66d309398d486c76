/** One row of the catalogue. */
export type Output =
  | "values"
  | "vectors"
  | "tridiagonal"
  | "reflectors"
  | "unitary"
  | "blocks"
  | "supports"
  | "energy"
  | "wavefunction"
  | "spins";

export interface Routine {
  readonly title: string;
  readonly storage: "full" | "packed" | "band" | "tridiagonal" | "sparse" | "spins";
  /**
   * The Fortran arguments, whose roles are in `targets/native/arguments.ts`. Only the complex routine has those in brackets.
   * Empty for a routine outside LAPACK.
   */
  readonly arguments: string;
  /** Vectors and Q are due only when the problem asks for them. */
  readonly returns: readonly Output[];
  /** The name for complex matrices if it differs, or null if the real routine serves them too. */
  readonly complexName?: string | null;
  /** LAPACK's routine has the option for vectors and refuses it. Other targets may offer them. */
  readonly valuesOnlyInLapack?: boolean;
  /** Supports are promised only when every eigenpair is asked for. */
  readonly supportsOnlyOfAll?: boolean;
  /** WORK is real even in the complex routine. */
  readonly realWork?: boolean;
  /** Its eigenvalues go from the largest to the smallest. */
  readonly descending?: boolean;
  /** The input arrays that the routine must leave as they are. */
  readonly keeps?: readonly string[];
  /** The documented sizes of the work arrays that have no length argument. The others are sized by a query. */
  readonly workspace?: Readonly<Record<string, (n: number, complex: boolean) => number>>;
}
