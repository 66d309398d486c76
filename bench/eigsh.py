"""SciPy's side of davidson.js. Like ours, its time runs from the list of entries to the eigenpairs."""
import json
import sys
import time

import numpy as np
from scipy.sparse import coo_matrix, tril
from scipy.sparse.linalg import LinearOperator, eigsh

folder, order, eigenpairs, basis, tolerance = sys.argv[1], *map(int, sys.argv[2:5]), float(sys.argv[5])
rows, columns = (np.fromfile(f"{folder}/{name}", np.int32) for name in ("rows", "columns"))
values = np.fromfile(f"{folder}/values")
start = np.random.default_rng(1).uniform(-1, 1, order)
products = 0


def multiply(x):
    global products
    products += 1
    return matrix @ x


started = time.process_time()
lower = coo_matrix((values, (rows, columns)), shape=(order, order))
matrix = (lower + tril(lower, -1).T).tocsr()
operator = LinearOperator(matrix.shape, multiply, dtype=float)
found, _ = eigsh(operator, abs(eigenpairs), which="LA" if eigenpairs > 0 else "SA", ncv=basis, tol=tolerance, v0=start)
print(json.dumps({"values": sorted(found), "matvecs": products, "seconds": time.process_time() - started}))
