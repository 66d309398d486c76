/** How a Fortran call is made, apart from its arguments. None of it may change the answer. */
export interface Surroundings {
  /** The byte that workspace, outputs and unreferenced arguments start as, in place of 0xff. */
  readonly fill?: number;
  /** The byte that memory from `malloc` starts as. */
  readonly heap?: number;
  /** The same, for a call that is not about the heap. It is made all the same where the heap cannot be filled. */
  readonly usualHeap?: number;
  /** The byte that local variables start as. Without it they hold what earlier calls left. */
  readonly stack?: number;
  /** Each argument ends, or starts, at a page that cannot be read. */
  readonly fence?: "end" | "start";
  /** A threaded library is to use so many threads. */
  readonly threads?: number;
  /** The call is made again and again from several threads at once. The answer is the one that strays furthest. */
  readonly isConcurrent?: boolean;
  /** XERBLA returns, and does not stop the program. */
  readonly catchesXerbla?: boolean;
  /** The call is taken to hang when it has used so much processor time, which a busy machine does not inflate. */
  readonly seconds?: number;
  /** What loading the library did to the floating-point mode is put down to this call. */
  readonly answersForLoading?: boolean;
}
