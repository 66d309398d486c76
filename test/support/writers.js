// Each writes rows of numbers in one file format, from the format's description and without the readers' code.
const lines = (list) => `${list.join("\n")}\n`;

/** [row, column, value] from 1, by columns. */
function listed(rows, lowerOnly) {
  return rows.flatMap((_, j) =>
    rows.flatMap((row, i) => (row[j] !== 0 && (i >= j || !lowerOnly) ? [[i + 1, j + 1, row[j]]] : [])),
  );
}

const pointers = (rows, list) =>
  Array.from({ length: rows.length + 1 }, (_, j) => 1 + list.filter(([, k]) => k <= j).length);

function cards(fields, perLine, width) {
  const text = fields.map((field) => String(field).padStart(width)).join("");
  return text.match(new RegExp(`.{1,${perLine * width}}`, "g"));
}

export const WRITERS = {
  mtx(rows) {
    const list = listed(rows, true);
    const size = `${rows.length} ${rows.length} ${list.length}`;
    return lines([
      "%%MatrixMarket matrix coordinate real symmetric",
      size,
      ...list.reverse().map((entry) => entry.join(" ")),
    ]);
  },
  hbo(rows) {
    const list = listed(rows, true);
    const parts = [
      cards(pointers(rows, list), 5, 2),
      cards(
        list.map(([i]) => i),
        9,
        1,
      ),
      cards(
        list.map(([, , value]) => value.toExponential(16).replace("e", "D")),
        3,
        24,
      ),
    ];
    const counts = cards([parts.flat().length, ...parts.map(({ length }) => length)], 4, 14);
    const type = `rsa${" ".repeat(11)}${cards([rows.length, rows.length, list.length, 0], 4, 14)}`;
    return lines(["a title", ...counts, type, "(5I2)           (9I1)           (3D24.16)", ...parts.flat()]);
  },
  tridiagonal: (rows) => lines([rows.length, ...rows.map((row, i) => `${i + 1} ${row[i]} ${row[i + 1] ?? 0}`)]),
  coo(rows) {
    const list = listed(rows, false);
    return lines([`${rows.length} ${list.length}`, ...list.map((entry) => entry.join(" "))]);
  },
  ccs(rows) {
    const list = listed(rows, true);
    return lines([
      `${rows.length} ${list.length}`,
      ...cards(pointers(rows, list), 3, 4),
      ...list.map(([i, , x]) => `${i} ${x}`),
    ]);
  },
  npy(rows, shape = `(${rows.length}, ${rows.length})`) {
    const header = `${`{'descr': '<f8', 'fortran_order': False, 'shape': ${shape}, }`.padEnd(117)}\n`;
    return Buffer.concat([
      Buffer.from(`\x93NUMPY\x01\0v\0${header}`, "latin1"),
      Buffer.from(Float64Array.from(rows.flat()).buffer),
    ]);
  },
  csv: (rows) => lines(rows.map((row) => row.join(","))),
  "blank-separated": (rows) => lines(rows.map((row) => row.join(" "))),
};
