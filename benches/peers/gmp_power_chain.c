/* The GMP peer of `primelens power-chain N COUNT`. */
#include <gmp.h>
#include <stdlib.h>

int main(int count, char **arguments) {
    if (count != 3) return 2;
    mpz_t modulus, base, exponent, next;
    mpz_inits(modulus, base, exponent, next, NULL);
    mpz_set_str(modulus, arguments[1], 10);
    mpz_tdiv_q_ui(base, modulus, 3);
    mpz_tdiv_q_ui(exponent, modulus, 5);
    for (unsigned long left = strtoul(arguments[2], NULL, 10); left > 0; left--) {
        mpz_powm(next, base, exponent, modulus);
        mpz_swap(base, exponent);
        mpz_swap(exponent, next);
    }
    gmp_printf("%Zd\n", exponent);
    return 0;
}
