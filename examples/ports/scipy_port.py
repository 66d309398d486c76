"""npx eigencheck run --target 'exec:python3 examples/ports/scipy_port.py'"""
import sys

import numpy as np
import scipy
from scipy.linalg import eigh, eigh_tridiagonal
from scipy.sparse import coo_matrix
from scipy.sparse.linalg import ArpackNoConvergence, eigsh

DRIVERS = {"eigh": None, "syev": "ev", "syevd": "evd", "syevr": "evr", "syevx": "evx"}
TRIDIAGONAL = {"stev": "stev", "stemr": "stemr", "stevx": "stebz"}
TYPES = {"s": np.float32, "d": np.float64, "c": np.complex64, "z": np.complex128}


class Skip(Exception):
    """SciPy does not offer this."""


def solve(call):
    def floats(key, imaginary=None):
        real = np.frombuffer(bytes.fromhex(call[key]), ">f8").astype(float)
        return real + 1j * floats(imaginary) if imaginary in call else real

    n, kind, values_only = int(call["order"]), TYPES[call["precision"]], call.get("vectors") == "0"
    index = (int(call["start"]), int(call["stop"]) - 1) if "start" in call else None
    value = (floats("lower")[0], floats("upper")[0]) if "lower" in call else None
    if call["call"] in DRIVERS:
        matrix = floats("matrix", "matrix.im").astype(kind).reshape(n, n)
        options = {"driver": DRIVERS[call["call"]], "subset_by_index": index, "subset_by_value": value}
        return eigh(matrix, lower=call.get("triangle") != "upper", eigvals_only=values_only, **options)
    if call["call"] in TRIDIAGONAL:
        d, e = (floats(key).astype(np.finfo(kind).dtype) for key in ("diagonal", "offDiagonal"))
        size, root = np.abs([*d, *e]).max(), np.sqrt(np.finfo(kind).tiny)
        if call["call"] == "stevx" and size and not root < size < 1 / root:
            raise Skip("eigh_tridiagonal calls xSTEBZ, which leaves scaling to its caller")
        select = "i" if index else "v" if value else "a"
        return eigh_tridiagonal(d, e, values_only, select, index or value, lapack_driver=TRIDIAGONAL[call["call"]])

    count = int(call["eigenpairs"])
    if call["corrector"] != "none" or kind is not np.float64 or abs(count) >= n:
        raise Skip("eigsh is for a real matrix and fewer than n pairs, and takes no corrector")
    positions = tuple(np.array(call[key].split(), int) for key in ("rows", "columns"))
    matrix = coo_matrix((floats("values"), positions), (n, n)).tocsr()
    start = floats("guess") if "guess" in call else np.random.default_rng(1).normal(size=n)
    return eigsh(matrix, abs(count), which="LA" if count > 0 else "SA", ncv=min(int(call["basis"]), n), v0=start)


def reply(call):
    def line(key, numbers):
        return f"{key} {np.asarray(numbers, '>f8').tobytes().hex()}"

    try:
        result = solve(call)
    except Skip as reason:
        return [f"skip {reason}"]
    except ArpackNoConvergence:
        return ["converged 0"]
    except Exception as error:  # Whatever SciPy raises is its answer.
        return [f"error {type(error).__name__}: {error}".splitlines()[0]]
    if not isinstance(result, tuple):
        return [line("values", result)]
    values, vectors = result
    imaginary = [line("vectors.im", vectors.T.imag)] if np.iscomplexobj(vectors) else []
    # SciPy does not pass ISUPPZ on.
    supports = "supports" + f" 0 {call['order']}" * len(values)
    return [line("values", values), line("vectors", vectors.T.real), *imaginary, supports]


greeting = ["eigencheck 1", "name SciPy", f"version {scipy.__version__}", "precisions s d c z", "extremeScales 1"]
print(*greeting, f"routines davidson {' '.join([*DRIVERS, *TRIDIAGONAL])}", "end", sep="\n", flush=True)
call = {}
for text in sys.stdin:
    key, _, words = text.strip().partition(" ")
    call[key] = words
    if key == "end":
        print(*reply(call), "end", sep="\n", flush=True)
        call = {}
