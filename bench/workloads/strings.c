#include "twin.h"

#include <string.h>

int main(void) {
    int n = read_size();
    double total = 0;
    char *matches = malloc((size_t)(n / 5003 + 2) * 32);
    int length = sprintf(matches, "matches:");
    for (int i = 1; i <= n; i++) {
        char price[32], key[32];
        snprintf(price, sizeof price, "%d.%d", i % 1000, i % 97);
        total += strtod(price, NULL);
        snprintf(key, sizeof key, "item-%d", i % 5003);
        if (strcmp(key, "item-77") == 0)
            length += sprintf(matches + length, " %s=%s", key, price);
    }
    printf("%ld\n%s\n", (long)total, matches);
    free(matches);
    return 0;
}
