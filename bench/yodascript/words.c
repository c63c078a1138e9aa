#include "../programs/toolbox.h"

int main(void) {
    static const char *const syllables[] = {"ka", "lo", "mi", "ren", "su", "tor", "ve", "dy"};
    Text text = {0};
    for (int words = read_size(); words > 0; words--) {
        for (int count = random_below(3) + 1; count > 0; count--)
            append(&text, syllables[random_below(8)]);
        append_char(&text, ' ');
    }

    long vowels = 0;
    for (size_t i = 0; i < text.length; i++) {
        char c = text.bytes[i];
        vowels += c == 'a' || c == 'e' || c == 'i' || c == 'o' || c == 'u';
    }

    Table counts = {0};
    table_bind(&counts, "ka");
    intptr_t most = 0;
    for (char *word = strtok(text.bytes, " "); word; word = strtok(NULL, " ")) {
        Binding *binding = table_bind(&counts, word);
        intptr_t count = (intptr_t)binding->value + 1;
        binding->value = (void *)count;
        most = count > most ? count : most;
    }
    printf("%zu %ld %zu %ld\n", text.length, vowels, counts.count, (long)most);
}
