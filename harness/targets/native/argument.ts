/** One argument of a native call, with what it holds beforehand. */

export interface Argument {
  readonly name: string;
  /** A scalar is real or complex, as the matrix is. */
  readonly type: "character" | "integer" | "real" | "scalar";
  readonly length: number;
  readonly re?: ArrayLike<number>;
  readonly im?: ArrayLike<number> | null;
  /** Of a matrix, the distance between its columns. */
  readonly stride?: number;
  /** Of a matrix, how many of its rows and columns the routine may use. */
  readonly shape?: readonly [rows: number, columns: number];
  /** Where an entry of a matrix or vector is, if they do not follow each other by columns. */
  readonly placeOf?: (row: number, column: number) => number;
  /** In a C function: it is passed by value, or is what the function returns. Without this its address is passed. */
  readonly passing?: "value" | "result";
  /** Parts that the routine must neither use nor change. They hold NaN. */
  readonly reserved?: readonly Reserved[];
  /** It is one number or letter, and no array of length 1. */
  readonly isSingle?: boolean;
  /** The routine must not change it. */
  readonly constant?: boolean;
  /** It stands for a far larger array that holds nothing, and the routine gets blank memory in its place. */
  readonly isBlank?: boolean;
}

/** Elements `start` to `end` − 1, and the words for them in a message. */
export interface Reserved {
  readonly start: number;
  readonly end: number;
  readonly what: string;
}

/** An argument, and the bytes that it has in a frame. */
export interface Slot extends Argument {
  readonly start: number;
  readonly end: number;
}

/** Fortran follows its arguments with the length of each that is text. */
export const hasHiddenLength = ({ type, passing }: Argument): boolean => type === "character" && !passing;
