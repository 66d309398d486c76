/**
 * A set of cases that is exact and small. Hundreds of cases share a matrix and differ in routine and variant, so it keeps
 * one bit for each of those under each matrix.
 */
export class CaseSet {
  private readonly steps = new Map<string, number>();
  private readonly matrices = new Map<string, number[]>();

  /** Returns whether the case is new. */
  add(target: string, id: string): boolean {
    const { words, word, bit } = this.locate(target, id);
    const isNew = (words[word] & bit) === 0;
    words[word] |= bit;
    return isNew;
  }

  has(target: string, id: string): boolean {
    const { words, word, bit } = this.locate(target, id);
    return (words[word] & bit) !== 0;
  }

  private locate(target: string, id: string): { words: number[]; word: number; bit: number } {
    const cut = id.indexOf(":", id.indexOf(":") + 1) + 1 || id.length;
    const [step, matrix] = [id.slice(0, cut), JSON.stringify([target, id.slice(cut)])];
    const number = this.steps.get(step) ?? this.steps.size;
    const words = this.matrices.get(matrix) ?? [];
    this.steps.set(step, number);
    this.matrices.set(matrix, words);
    return { words, word: Math.floor(number / 30), bit: 1 << (number % 30) };
  }
}
