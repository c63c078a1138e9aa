#include <stdio.h>
const char *volatile source = "let total = (price + 17) * count2; print(total, 350)";
int main(void) {
    long n, digits = 0, opens = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (; n > 0; n--) {
        const char *text = source;
        for (long i = 0; text[i]; i++) {
            if (text[i] == '(')
                opens++;
            if (text[i] >= '0' && text[i] <= '9')
                digits += i;
        }
    }
    printf("%ld\n%ld\n", digits, opens);
}
