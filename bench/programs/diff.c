#include "toolbox.h"

typedef struct {
    char sign;
    const char *text;
    int old, new;
} Edit;

typedef ARRAY(char *) Lines;
typedef ARRAY(int *) Trace;
typedef ARRAY(Edit) Edits;

static const char *const tokens[] = {"if",    "else",  "return", "while", "count",
                                     "total", "index", "value",  "next",  "list",
                                     "(",     ")",     "=",      "+",     ";"};
static Lines old, new;

static char *new_line(void) {
    Text line = {0};
    append(&line, tokens[random_below(COUNT(tokens))]);
    for (int more = random_below(5); more > 0; more--) {
        append_char(&line, ' ');
        append(&line, tokens[random_below(COUNT(tokens))]);
    }
    return line.bytes;
}

static Lines revise(void) {
    Lines lines = {0};
    for (int i = 0; i < old.count; i++) {
        if (random_below(25) != 0)
            PUSH(lines, strdup(old.items[i]));
        if (random_below(25) == 0)
            PUSH(lines, new_line());
    }
    return lines;
}

static bool came_down(const int *above, int j, int d) {
    return j == 0 || (j != d && above[j - 1] < above[j]);
}

static Trace shortest_path(void) {
    Trace trace = {0};
    const int *above = (int[]){0};
    for (int d = 0;; d++) {
        int *row = malloc((d + 1) * sizeof *row);
        PUSH(trace, row);
        for (int j = 0; j <= d; j++) {
            int x = came_down(above, j, d) ? above[j] : above[j - 1] + 1, y = x - (2 * j - d);
            while (x < old.count && y < new.count &&strcmp(old.items[x], new.items[y]) == 0)
                x++, y++;
            row[j] = x;
            if (x >= old.count && y >= new.count)
                return trace;
        }
        above = row;
    }
}

static Edits backtrack(Trace trace) {
    Edits edits = {0};
    int x = old.count, y = new.count;
    for (int d = trace.count - 1; d >= 0; d--) {
        const int *above = d ? trace.items[d - 1] : NULL;
        int j = (x - y + d) / 2;
        bool inserted = d && came_down(above, j, d);
        int start = !d ? 0 : inserted ? above[j] : above[j - 1] + 1;
        while (x > start) {
            x--, y--;
            PUSH(edits, (Edit){' ', old.items[x], x, y});
        }
        if (inserted) {
            y--;
            PUSH(edits, (Edit){'+', new.items[y], x, y});
        } else if (d) {
            x--;
            PUSH(edits, (Edit){'-', old.items[x], x, y});
        }
        free(trace.items[d]);
    }
    free(trace.items);
    for (int i = 0, j = edits.count - 1; i < j; i++, j--) {
        Edit edit = edits.items[i];
        edits.items[i] = edits.items[j];
        edits.items[j] = edit;
    }
    return edits;
}

static void check_patch(const Edits *edits) {
    Text patched = {0}, expected = {0};
    for (int i = 0; i < edits->count; i++)
        if (edits->items[i].sign != '-') {
            append(&patched, edits->items[i].text);
            append_char(&patched, '\n');
        }
    for (int i = 0; i < new.count; i++) {
        append(&expected, new.items[i]);
        append_char(&expected, '\n');
    }
    if (strcmp(patched.bytes, expected.bytes) != 0)
        abort();
    free(patched.bytes);
    free(expected.bytes);
}

static bool changed(const Edits *edits, int i) {
    return i >= 0 && i < edits->count && edits->items[i].sign != ' ';
}

static void write_unified(Text *text, const Edits *edits) {
    bool in_hunk = false;
    for (int i = 0; i < edits->count; i++) {
        const Edit *edit = &edits->items[i];
        bool shown = changed(edits, i - 1) || changed(edits, i) || changed(edits, i + 1);
        if (shown && !in_hunk) {
            char header[48];
            snprintf(header, sizeof header, "@@ -%d +%d @@\n", edit->old + 1, edit->new + 1);
            append(text, header);
        }
        if (shown) {
            append_char(text, edit->sign);
            append(text, edit->text);
            append_char(text, '\n');
        }
        in_hunk = shown;
    }
}

int main(void) {
    int revisions = read_size();
    while (old.count < 800)
        PUSH(old, new_line());
    Text report = {0};
    long written = 0;
    for (; revisions > 0; revisions--) {
        new = revise();
        Edits edits = backtrack(shortest_path());
        check_patch(&edits);
        report.length = 0;
        write_unified(&report, &edits);
        written += (long)report.length;
        free(edits.items);
        for (int i = 0; i < old.count; i++)
            free(old.items[i]);
        free(old.items);
        old = new;
    }
    printf("%s%ld\n", report.bytes, written);
}
