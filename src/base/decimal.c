#include "base/decimal.h"

#include <math.h>
#include <string.h>

#include "base/text.h"

static const char DIGITS[] = "0123456789";

/* Up to the exponent. */
static size_t mantissa_length(const char *string)
{
    size_t whole = strspn(string, DIGITS);
    size_t decimals = string[whole] == '.' ? strspn(string + whole + 1, DIGITS) : 0;

    return whole + decimals ? whole + (string[whole] == '.') + decimals : 0;
}

size_t decimal_length(const char *string)
{
    size_t length = mantissa_length(string);

    if (!length || (string[length] != 'e' && string[length] != 'E'))
        return length;

    size_t start = length + 1 + (string[length + 1] == '-' || string[length + 1] == '+');
    size_t digits = strspn(string + start, DIGITS);

    return digits ? start + digits : length;
}

static long exponent_of(const char *string)
{
    size_t length = mantissa_length(string);

    return decimal_length(string) > length ? strtol(string + length + 1, NULL, 10) : 0;
}

double decimal_size(const char *string)
{
    return (double)mantissa_length(string) + fabs((double)exponent_of(string));
}

void decimal_read(fmpq_t out, const char *string)
{
    size_t whole = strspn(string, DIGITS), length = mantissa_length(string);
    size_t decimals = length > whole ? length - whole - 1 : 0;
    long exponent = exponent_of(string) - (long)decimals;
    local_text digits = {0};
    fmpz_t power;

    text_add_bytes(&digits, string, whole);
    text_add_bytes(&digits, string + length - decimals, decimals);
    fmpq_one(out);
    fmpz_set_str(fmpq_numref(out), digits.bytes, 10);
    fmpz_init_set_ui(power, 10);
    fmpz_pow_ui(power, power, labs(exponent));
    (exponent < 0 ? fmpq_div_fmpz : fmpq_mul_fmpz)(out, out, power);
    fmpz_clear(power);
}
