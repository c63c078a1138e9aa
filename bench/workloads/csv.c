#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
    char line[256];
    long units = 0, northern = 0;
    double revenue = 0;
    if (!fgets(line, sizeof line, stdin))
        return 1;
    while (fgets(line, sizeof line, stdin)) {
        char *fields[4];
        for (int i = 0; i < 4; i++)
            fields[i] = strtok(i ? NULL : line, ",\n");
        long quantity = strtol(fields[2], NULL, 10);
        units += quantity;
        revenue += strtod(fields[3], NULL) * (double)quantity;
        if (strcmp(fields[1], "north") == 0)
            northern++;
    }
    printf("%ld\n%.2f\n%ld\n", units, revenue, northern);
    return 0;
}
