#include "twin.h"

static int digit_sum(int n) {
    int sum = 0;
    for (; n > 0; n /= 10)
        sum += n % 10;
    return sum;
}

static int reversed(int n) {
    int result = 0;
    for (; n > 0; n /= 10)
        result = result * 10 + n % 10;
    return result;
}

int main(void) {
    int palindromes = 0, harshads = 0;
    for (int n = read_size(); n > 0; n--) {
        if (n == reversed(n))
            palindromes++;
        if (n % digit_sum(n) == 0)
            harshads++;
    }
    printf("%d\n%d\n", palindromes, harshads);
    return 0;
}
