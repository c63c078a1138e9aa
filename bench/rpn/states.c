#include "../workloads/twin.h"

int main(void) {
    static const char *const names[] = {"locked", "open", "jammed"};
    enum {
        LOCKED,
        OPEN,
        JAMMED
    } state = LOCKED;
    long seed = 7;
    long coins = 0;
    long passes = 0;
    long repairs = 0;
    for (long left = read_size(); left > 0; left--) {
        seed = seed * 48271 % 2147483647;
        long event = seed % 16;
        if (state == LOCKED && event < 6) {
            coins++;
            state = OPEN;
        } else if (state == LOCKED && event == 15) {
            state = JAMMED;
        } else if (state == OPEN && event < 10) {
            passes++;
            state = LOCKED;
        } else if (state == JAMMED && event < 4) {
            repairs++;
            state = LOCKED;
        }
    }
    printf("%ld %ld %ld %s\n", coins, passes, repairs, names[state]);
    return 0;
}
