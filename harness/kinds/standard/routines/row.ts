import type { Routine } from "../../kind.js";

export type Output = "values" | "vectors" | "tridiagonal" | "reflectors" | "unitary" | "blocks" | "supports";
export type MatrixStorage = "full" | "packed" | "band" | "tridiagonal";

/** The native call, the contract on the answer and the line in `list` follow from a routine's row. */
export interface StandardRoutine<Storage extends MatrixStorage = MatrixStorage> extends Routine {
  readonly storage: Storage;
  /** Vectors and Q are due only when the problem asks for them. */
  readonly returns: readonly Output[];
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
