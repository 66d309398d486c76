export const STATUS = {
  passed: 0,
  /** Also for the report of a run that did not finish. */
  failed: 1,
  /** Bad usage or input, a target that cannot start, or no check ran. */
  unusable: 2,
} as const;
