/** The version of the run record's layout. Adding an optional field does not change it; anything else does. */
export const RECORD_FORMAT = 1;

export const RECORD_FILE = "record.jsonl";
export const REPORT_FILES = {
  html: "report.html",
  junit: "junit.xml",
  summary: "summary.json",
  markdown: "summary.md",
} as const;

/** A results folder cannot be read or written. The message is one line, with the place and the cause. */
export class RecordError extends Error {
  override readonly name = "RecordError";
}
