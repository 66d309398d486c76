/** How a process ended. Reports group crashes by these words, and `--reference` compares them. */
export function describeEnding(code: number | null, signal: string | null): string {
  return signal ? `killed by ${signal}` : `ended the process with status ${code}`;
}
