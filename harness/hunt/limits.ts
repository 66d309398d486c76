/** A search edits and solves whole dense matrices thousands of times, which is hopeless above this order. */
export const LARGEST_HUNTED = 500;
