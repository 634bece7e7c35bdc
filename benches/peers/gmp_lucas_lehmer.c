/* The GMP peer: `gmp_lucas_lehmer P K` prints the low 64 bits of S_K modulo 2^P - 1, by shift and add. */
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>

int main(int count, char **arguments) {
    if (count != 3) return 2;
    unsigned long p = strtoul(arguments[1], NULL, 10), steps = strtoul(arguments[2], NULL, 10);
    mpz_t modulus, term, square, high;
    mpz_inits(modulus, term, square, high, NULL);
    mpz_setbit(modulus, p);
    mpz_sub_ui(modulus, modulus, 1);
    mpz_set_ui(term, 4);
    while (steps--) {
        mpz_mul(square, term, term);
        mpz_tdiv_q_2exp(high, square, p);
        mpz_tdiv_r_2exp(term, square, p);
        mpz_add(term, term, high);
        mpz_sub_ui(term, term, 2);
        if (mpz_cmp(term, modulus) >= 0) mpz_sub(term, term, modulus);
    }
    mpz_mod(term, term, modulus);
    printf("%016lX\n", mpz_get_ui(term));
    return 0;
}
