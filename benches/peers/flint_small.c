// flint_small OPERATION F G: the nanoseconds of one call through FLINT's C interface, with a fresh result each time.
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <string.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
}

int main(int count, char **words) {
  const char *names[] = {"x", "y", "z"};
  fmpz_mpoly_ctx_t ring;
  fmpz_mpoly_t f, g, h;
  fmpz_poly_t dense;
  fmpz_poly_factor_t factors;
  fmpz_mpoly_ctx_init(ring, 3, ORD_LEX);
  fmpz_mpoly_init(f, ring), fmpz_mpoly_init(g, ring), fmpz_poly_init(dense);
  if (count != 4 || fmpz_mpoly_set_str_pretty(f, words[2], names, ring) || fmpz_mpoly_set_str_pretty(g, words[3], names, ring))
    return 2;
  char operation = words[1][0];
  if (operation == 'f' && !fmpz_mpoly_get_fmpz_poly(dense, f, 0, ring)) return 2;
  double best = 1e300;
  for (int round = 0; round < 30; round++) {
    double start = now();
    for (int call = 0; call < 200; call++) {
      if (operation == 'f') {
        fmpz_poly_factor_init(factors), fmpz_poly_factor(factors, dense), fmpz_poly_factor_clear(factors);
        continue;
      }
      fmpz_mpoly_init(h, ring);
      if (operation == 's') fmpz_mpoly_add(h, f, g, ring);
      if (operation == 'p') fmpz_mpoly_mul(h, f, g, ring);
      if (operation == 'g') fmpz_mpoly_gcd(h, f, g, ring);
      fmpz_mpoly_clear(h, ring);
    }
    double each = (now() - start) / 200;
    if (each < best) best = each;
  }
  printf("%f\n", best);
}
