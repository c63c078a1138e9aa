#include "toolbox.h"

typedef struct {
    int used;
} Unit;

typedef struct {
    Unit *row, *column, *box;
    int digit;
} Cell;

static const char *const puzzles[] = {
    "..9748...7.........2.1.9.....7...24..64.1.59..98...3.....8.3.2.........6...2759..",
    "1....7.9..3..2...8..96..5....53..9...1..8...26....4...3......1..4......7..7...3..",
    "..53.....8......2..7..1.5..4....53...1..7...6..32...8..6.5....9..4....3......97.."};

static Unit rows[9], columns[9], boxes[9];
static Cell cells[81], *open[81];
static int open_count, solutions;
static long guesses;
static char solution[82];

static void shuffle(char *items, int count) {
    for (int i = count - 1; i > 0; i--) {
        int j = random_below(i + 1);
        char item = items[i];
        items[i] = items[j];
        items[j] = item;
    }
}

static void disguise(char *result, const char *puzzle) {
    char names[] = "123456789", bands[] = {0, 27, 54};
    shuffle(names, 9);
    shuffle(bands, 3);
    for (int i = 0; i < 81; i++) {
        char clue = puzzle[bands[i / 27] + i % 27];
        result[i] = clue == '.' ? clue : names[clue - '1'];
    }
}

static void toggle(Cell *cell, int digit) {
    cell->digit = digit;
    cell->row->used ^= 1 << digit;
    cell->column->used ^= 1 << digit;
    cell->box->used ^= 1 << digit;
}

static void set_up(const char *puzzle) {
    for (int i = 0; i < 9; i++)
        rows[i] = columns[i] = boxes[i] = (Unit){0};
    open_count = 0;
    for (int i = 0; i < 81; i++) {
        int y = i / 9, x = i % 9;
        cells[i] = (Cell){&rows[y], &columns[x], &boxes[y / 3 * 3 + x / 3]};
        if (puzzle[i] == '.')
            open[open_count++] = &cells[i];
        else
            toggle(&cells[i], puzzle[i] - '0');
    }
}

static int candidates(const Cell *cell) {
    return ~(cell->row->used | cell->column->used | cell->box->used) & 1022;
}

static int count_bits(int bits) {
    int count = 0;
    for (; bits; bits &= bits - 1)
        count++;
    return count;
}

static int most_constrained(void) {
    int fewest = 10, best = 0;
    for (int i = 0; i < open_count && fewest > 1; i++) {
        int count = count_bits(candidates(open[i]));
        if (count < fewest) {
            fewest = count;
            best = i;
        }
    }
    return best;
}

static void search(void) {
    if (open_count == 0) {
        solutions++;
        for (int i = 0; i < 81; i++)
            solution[i] = (char)('0' + cells[i].digit);
        return;
    }
    int index = most_constrained();
    Cell *cell = open[index];
    memmove(open + index, open + index + 1, (--open_count - index) * sizeof *open);
    int allowed = candidates(cell);
    for (int digit = 1; digit <= 9; digit++)
        if (allowed >> digit & 1) {
            guesses++;
            toggle(cell, digit);
            search();
            toggle(cell, digit);
        }
    memmove(open + index + 1, open + index, (open_count++ - index) * sizeof *open);
    open[index] = cell;
}

int main(void) {
    for (int rounds = read_size(); rounds > 0; rounds--) {
        char puzzle[81];
        disguise(puzzle, puzzles[random_below(COUNT(puzzles))]);
        set_up(puzzle);
        solutions = 0;
        search();
        printf("%d %s\n", solutions, solution);
    }
    printf("%ld guesses\n", guesses);
}
