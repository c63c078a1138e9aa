// The shared library that test_ccall.py calls.
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define EXPORT(declaration)                                                                        \
    declaration;                                                                                   \
    declaration

// Declared with a narrower result, it leaves the register's upper bits set, as the ABI allows.
EXPORT(uint64_t echo(uint64_t bits)) {
    return bits;
}

EXPORT(double sum_integers(int8_t a, uint8_t b, int16_t c, uint16_t d, int32_t e, uint32_t f,
                           int64_t g, uint64_t h)) {
    return (double)a + b + c + d + e + f + (double)g + (double)h;
}

// More arguments than there are registers for.
EXPORT(double weigh(float a, double b, float c, double d, float e, double f, float g, double h,
                    float i, double j, int8_t k, bool negate)) {
    double sum =
        a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g + 8 * h + 9 * i + 10 * j + 11 * k;
    return negate ? -sum : sum;
}

// Adds an int for each `i` in `kinds`, and a double for each `d`.
EXPORT(double sum_variadic(const char *kinds, ...)) {
    va_list arguments;
    va_start(arguments, kinds);
    double sum = 0;
    for (; *kinds; kinds++)
        sum += *kinds == 'i' ? va_arg(arguments, int) : va_arg(arguments, double);
    va_end(arguments);
    return sum;
}

EXPORT(double nan_with_payload(double *copy)) {
    memset(copy, 0xFF, sizeof *copy);
    return *copy;
}

EXPORT(float float_nan_with_payload(void)) {
    float value;
    memset(&value, 0xFF, sizeof value);
    return value;
}

EXPORT(void scale(double *numbers, int count, double factor)) {
    for (int i = 0; i < count; i++)
        numbers[i] *= factor;
}

EXPORT(char *overwrite(char *text)) {
    if (text)
        *text = '!';
    return text;
}
