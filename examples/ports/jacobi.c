/* Cyclic Jacobi, and an adapter for it.
 *   cc -O2 -o jacobi examples/ports/jacobi.c -lm && npx eigencheck run --target exec:./jacobi */
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void rotate(int n, double *x, double *y, int step, double c, double s) {
  for (int i = 0; i < n * step; i += step) {
    double old = x[i];
    x[i] = c * old - s * y[i];
    y[i] = s * old + c * y[i];
  }
}

/* Leaves the eigenvalues on the diagonal of a, and the eigenvectors in the rows of z. Returns 0 if it converged. */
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

/* The adapter. */
typedef union { double value; uint64_t bits; } number;

static void put(const char *key, const double *x, int count, int step) {
  printf("%s", key);
  for (int i = 0; i < count; i++) printf(" %016" PRIx64, (number){x[i * step]}.bits);
  printf("\n");
}

int main(void) {
  printf("eigencheck 1\nname Jacobi in C\nroutines eigh\norder any\nend\n");
  char word[32];
  int n = 0;
  while (fflush(stdout), scanf("%31s", word) == 1) {
    if (!strcmp(word, "order") && scanf("%d", &n) != 1) return 1;
    if (strcmp(word, "matrix")) continue;
    double *a = malloc(2 * sizeof *a * n * n), *z = a + n * n;
    number x;
    for (int i = 0; i < n * n && scanf("%" SCNx64, &x.bits) == 1; i++) a[i] = x.value;
    printf("info %d\n", jacobi(n, a, z));
    put("values", a, n, n + 1);
    put("vectors", z, n * n, 1);
    printf("end\n");
    free(a);
  }
}
