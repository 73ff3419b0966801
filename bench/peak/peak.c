/* Prints one core's GFLOP/s in fused multiply-adds on its widest vectors, which WebAssembly cannot use. */
#include <stdio.h>
#include <time.h>

#if defined(__AVX512F__)
#define BYTES 64
#elif defined(__AVX__)
#define BYTES 32
#else
#define BYTES 16
#endif
#define CHAINS 12
#define ROUNDS 50000000

typedef double vector __attribute__((vector_size(BYTES)));

int main(int count, char **words) {
  vector chains[CHAINS], total = {0}, half = total + 0.5 * count;
  for (int i = 0; i < CHAINS; i++) chains[i] = half + (double)i;
  clock_t began = clock();
  for (int round = 0; round < ROUNDS; round++) {
#pragma GCC unroll 12
    for (int i = 0; i < CHAINS; i++) chains[i] = chains[i] * half + half;
  }
  double seconds = (double)(clock() - began) / CLOCKS_PER_SEC;
  for (int i = 0; i < CHAINS; i++) total += chains[i];
  printf("%f\n", 2.0 * (BYTES / 8) * CHAINS * ROUNDS / seconds / 1e9);
  return total[0] < 0;
}
