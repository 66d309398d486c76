# Save this as adapter.py, and run it with a Python that has NumPy:
#   npx eigencheck run --target "exec:python3 adapter.py"
import os
import sys

import numpy as np


def solve(matrix, wants_vectors):
    """Replace this with a call of your solver. Return the values and the vectors, or raise."""
    if wants_vectors:
        return np.linalg.eigh(matrix)
    return np.linalg.eigvalsh(matrix), None


# What the solver promises. eigencheck's docs/ports.md has all the conventions.
CONVENTIONS = [
    "name NumPy",
    "vectors columns",  # or rows
    "order ascending",  # or descending, or any
    "precisions d",  # any of s d c z
    # "accuracy 1e-8",  # if it promises less than full precision
]

# The rest is the protocol of eigencheck's docs/protocol.md. A number is the 16 hexadecimal digits of its bits.

TYPES = {"s": np.float32, "d": np.float64, "c": np.complex64, "z": np.complex128}


def decode(words):
    return np.frombuffer(bytes.fromhex(words), ">f8")


def encode(numbers):
    return np.asarray(numbers, ">f8").tobytes().hex(" ", 8)


def reply(call):
    n, wants_vectors = int(call["order"]), call["vectors"] == "1"
    matrix = decode(call["matrix"]).astype(TYPES[call["precision"]])
    if "matrix.im" in call:
        matrix.imag = decode(call["matrix.im"])
    values, vectors = solve(matrix.reshape(n, n), wants_vectors)
    yield f"values {encode(values)}"
    if wants_vectors:
        yield f"vectors {encode(np.real(vectors))}"
    if wants_vectors and np.iscomplexobj(vectors):
        yield f"vectors.im {encode(np.imag(vectors))}"


def main():
    # Standard output is kept for the protocol, and what the solver prints goes to standard error.
    out = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    print("eigencheck 1", "routines eigh", *CONVENTIONS, "end", sep="\n", file=out, flush=True)
    call = {}
    for line in sys.stdin:
        key, _, words = line.strip().partition(" ")
        call[key] = words
        if key == "end":
            try:
                lines = list(reply(call))
            except Exception as error:
                lines = [" ".join(f"error {type(error).__name__}: {error}".split())]
            print(*lines, "end", sep="\n", file=out, flush=True)
            call = {}


if __name__ == "__main__":
    main()
