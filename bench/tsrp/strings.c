// Formats records as text, and takes them apart again.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
    int count;
    if (scanf("%d", &count) != 1)
        return 1;
    long total = 0;
    int letters = 0;
    int sevens = 0;
    for (int i = 0; i < count; i++) {
        char record[64];
        snprintf(record, sizeof record, "item%d,%d,%d", i, i * 37 % 1000, i % 13);
        sevens += strstr(record, "77") != NULL;
        const char *second = strchr(record, ',') + 1;
        const char *third = strchr(second, ',') + 1;
        total += strtol(second, NULL, 10) * strtol(third, NULL, 10);
        letters += (int)(second - 1 - record);
    }
    printf("%ld %d %d\n", total, letters, sevens);
}
