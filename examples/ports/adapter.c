// Save this as adapter.c, and run:
//   cc -O2 -o adapter adapter.c -lm && npx eigencheck run --target exec:./adapter
#define _POSIX_C_SOURCE 200809L
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int jacobi(int n, double *a, double *z);

// Replace this with a call of your solver. Both matrices are n by n, row after row. Return 0, or a code if it fails.
static int solve(int n, double *matrix, double *values, double *vectors) {
  int info = jacobi(n, matrix, vectors);
  for (int i = 0; i < n; i++) values[i] = matrix[i * n + i];
  return info;
}

// What the solver promises. eigencheck's docs/ports.md has all the conventions.
static const char *CONVENTIONS[] = {
    "name Jacobi in C",
    "vectors rows", // or columns
    "order any",    // or ascending, or descending
    "precisions d", // or s, if it computes with floats
    // "accuracy 1e-8", // if it promises less than full precision
};

// Cyclic Jacobi stands in for your solver. Delete these two functions when yours is in.

static void rotate(int n, double *x, double *y, int step, double c, double s) {
  for (int i = 0; i < n * step; i += step) {
    double old = x[i];
    x[i] = c * old - s * y[i];
    y[i] = s * old + c * y[i];
  }
}

// Leaves the eigenvalues on the diagonal of a, and the eigenvectors in the rows of z. Returns 0 if it converged.
static int jacobi(int n, double *a, double *z) {
  double largest = 0;
  for (int i = 0; i < n * n; i++) z[i] = i % (n + 1) == 0, largest = fmax(largest, fabs(a[i]));
  for (int sweep = 0; sweep < 100; sweep++) {
    int rotations = 0;
    for (int p = 0; p < n; p++)
      for (int q = p + 1; q < n; q++) {
        double pp = a[p * n + p], qq = a[q * n + q], pq = a[p * n + q], half = (qq - pp) / 2;
        if (fabs(pq) <= DBL_EPSILON / n * largest) continue;
        double t = pq / (half + copysign(hypot(half, pq), half)), c = 1 / sqrt(1 + t * t);
        rotate(n, a + p * n, a + q * n, 1, c, t * c);
        rotate(n, a + p, a + q, n, c, t * c);
        rotate(n, z + p * n, z + q * n, 1, c, t * c);
        a[p * n + p] = pp - t * pq, a[q * n + q] = qq + t * pq, a[p * n + q] = a[q * n + p] = 0;
        rotations++;
      }
    if (!rotations) return 0;
  }
  return 1;
}

// The rest is the protocol of eigencheck's docs/protocol.md. A number is the 16 hexadecimal digits of its bits.

typedef union { double value; uint64_t bits; } number;

static void put(FILE *out, const char *key, const double *x, int count) {
  fputs(key, out);
  for (int i = 0; i < count; i++) fprintf(out, " %016" PRIx64, (number){x[i]}.bits);
  fputs("\n", out);
}

static double *zeros(int count) {
  double *x = calloc(count + 1, sizeof *x);
  if (!x) perror("adapter"), exit(1);
  return x;
}

int main(void) {
  // Standard output is kept for the protocol, and what the solver prints goes to standard error.
  FILE *out = fdopen(dup(1), "w");
  dup2(2, 1);
  setvbuf(stdout, NULL, _IONBF, 0);
  fputs("eigencheck 1\nroutines eigh\n", out);
  for (size_t k = 0; k < sizeof CONVENTIONS / sizeof *CONVENTIONS; k++) fprintf(out, "%s\n", CONVENTIONS[k]);
  fputs("end\n", out);
  char word[32];
  int n = 0;
  // The matrix comes last in a call.
  while (fflush(out), scanf("%31s", word) == 1) {
    if (!strcmp(word, "order") && scanf("%d", &n) != 1) return 1;
    if (strcmp(word, "matrix")) continue;
    double *matrix = zeros(n * n), *values = zeros(n), *vectors = zeros(n * n);
    number x;
    for (int i = 0; i < n * n && scanf("%" SCNx64, &x.bits) == 1; i++) matrix[i] = x.value;
    fprintf(out, "info %d\n", solve(n, matrix, values, vectors));
    put(out, "values", values, n);
    put(out, "vectors", vectors, n * n);
    fputs("end\n", out);
    free(matrix), free(values), free(vectors);
  }
}
