import fc from "fast-check";
import { expect, test } from "vitest";
import { orderContrast, overlapContrast, supportContrast, valueContrast } from "../../../harness/checks/contrasts.ts";

const list = (...values) => Float64Array.from(values);
const columns = (...all) => ({ rows: all[0].length, columns: all.length, re: list(...all.flat()), im: null });

test("two eigenvalues that differ are written so that their difference shows", () => {
  const sizes = fc.double({ min: 1e-200, max: 1e200, noNaN: true });
  const errors = fc.double({ min: 1e-14, max: 3, noNaN: true });
  const showsIt = (due, error) => {
    const value = due * (1 + error);
    const written = valueContrast(list(value), list(due), 0, 0);
    return Math.abs((written.got.split(" is ")[1] - written.due) / (value - due) - 1) < 0.2;
  };
  // These two round apart at the eighth digit, and alike at the ninth and tenth.
  fc.assert(fc.property(sizes, errors, showsIt), { examples: [[2.533681149999, 1e-12]] });
});

test("each contrast names the worst place, counted from 1", () => {
  expect(valueContrast(list(1, 2.5, 3.1), list(1, 2, 3), 0.01, 10)).toEqual({ got: "λ₁₂ is 2.5", due: "2" });
  expect(valueContrast(list(1, 2.001), list(1, 2), 0.01, 0)).toBeUndefined();
  expect(valueContrast(list(1), list(1, 2), 0.01, 0)).toEqual({ got: "the number of eigenvalues is 1", due: "2" });
  expect(orderContrast(list(1, 3, 2))).toEqual({ got: "λ₂ is 3 and λ₃ is 2", due: "ascending order" });
  expect(overlapContrast(columns([1, 0], [0, 1.5]))).toEqual({ got: "‖z₂‖ is 1.5", due: "1" });
  expect(overlapContrast(columns([1, 0], [0.6, 0.8]))).toEqual({ got: "|z₁ᴴz₂| is 0.6", due: "0" });
  const supports = [
    [0, 1],
    [0, 1],
  ];
  expect(supportContrast(columns([1, 0], [0, 1]), supports)).toEqual({ got: "ISUPPZ of z₂ is 1 to 1", due: "2 to 2" });
});
