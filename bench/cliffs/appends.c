#include <stdio.h>
#include <stdlib.h>
int main(void) {
    long n, sum = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (; n > 0; n--) {
        char *word = NULL;
        for (int i = 0, room = 0; i < 12; i++) {
            if (i == room)
                word = realloc(word, room += 16);
            word[i] = (n + i) % 26 + 97;
        }
        sum += word[n % 12];
        free(word);
    }
    printf("%ld\n", sum);
}
