#include "twin.h"

enum {
    LOAD,
    STORE,
    PLUS,
    MINUS,
    TIMES,
    REMAINDER,
    BRANCH,
    HALT
};

static const int code[] = {LOAD,  0, TIMES, 0, REMAINDER, 3, PLUS, 1, STORE, 1, LOAD, 0,
                           MINUS, 2, STORE, 0, BRANCH,    0, LOAD, 1, HALT,  0};

int main(void) {
    long memory[] = {read_size(), 0, 1, 1009};
    long accumulator = 0;
    for (int pc = 0;;) {
        int opcode = code[pc], operand = code[pc + 1];
        pc += 2;
        switch (opcode) {
        case LOAD: accumulator = memory[operand]; break;
        case STORE: memory[operand] = accumulator; break;
        case PLUS: accumulator += memory[operand]; break;
        case MINUS: accumulator -= memory[operand]; break;
        case TIMES: accumulator *= memory[operand]; break;
        case REMAINDER: accumulator %= memory[operand]; break;
        case BRANCH:
            if (accumulator != 0)
                pc = operand;
            break;
        default: printf("%ld\n", accumulator); return 0;
        }
    }
}
