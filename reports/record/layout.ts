/** The version of the run record's layout. Adding an optional field does not change it; anything else does. */
export const RECORD_FORMAT = 1;

export const RECORD_FILE = "record.jsonl";
/** As gzip leaves it. A run never writes this, so where a folder has both, the plain one is the record. */
export const GZIPPED_RECORD_FILE = `${RECORD_FILE}.gz`;
export const REPORT_FILES = {
  html: "report.html",
  junit: "junit.xml",
  summary: "summary.json",
  markdown: "summary.md",
} as const;

/** The files of a run's results. */
export const RESULT_FILES = [...Object.values(REPORT_FILES), GZIPPED_RECORD_FILE, RECORD_FILE];

/** From best to worst. */
export const OUTCOMES = ["pass", "marginal", "gross", "error", "timeout", "crash"] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** A results folder or a file of known failures cannot be used. The message is one line, with the place and the cause. */
export class RecordError extends Error {
  override readonly name = "RecordError";
}
