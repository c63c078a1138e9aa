#define _GNU_SOURCE
#include "toolbox.h"

static const char *const samples[] = {
    "# Keeping *turtles*",
    "### Food & water",
    "",
    "",
    "A turtle needs **clean water**, a warm lamp and more room than you would think.",
    "Most of them live for decades, so read [the *whole* guide](guide.html) before you buy one.",
    "Keep the tank at 24 < t < 28 degrees, and check it with `probe --tank <n>` every day.",
    "A lone * or [ stays as it is, and so does an escaped \\*star\\*.",
    "- leafy greens, such as **dandelion and *young* kale**",
    "- pellets from [a good shop](shops.html?near=home&open=1)",
    "> Slow and steady wins the race, said *nobody* who had to clean the filter.",
    "    if (hungry && awake) feed(<pellets>);"};

static Text html;
static const char *block;

static void emit(const char *text) {
    append(&html, text);
}

static void emit_character(char character) {
    switch (character) {
    case '&': emit("&amp;"); break;
    case '<': emit("&lt;"); break;
    case '>': emit("&gt;"); break;
    default: append_char(&html, character);
    }
}

static void escape(const char *at, const char *end) {
    for (; at < end; at++)
        emit_character(*at);
}

static const char *find(const char *at, const char *end, const char *marker) {
    return memmem(at, end - at, marker, strlen(marker));
}

static void convert_inline(const char *at, const char *end) {
    while (at < end) {
        const char *close, *last;
        char next = at + 1 < end ? at[1] : 0;
        if (*at == '\\' && next) {
            emit_character(next);
            at += 2;
        } else if (*at == '`' && (close = find(at + 1, end, "`"))) {
            emit("<code>");
            escape(at + 1, close);
            emit("</code>");
            at = close + 1;
        } else if (*at == '*' && next == '*' && (close = find(at + 2, end, "**"))) {
            emit("<strong>");
            convert_inline(at + 2, close);
            emit("</strong>");
            at = close + 2;
        } else if (*at == '*' && next != '*' && next != ' ' && (close = find(at + 1, end, "*"))) {
            emit("<em>");
            convert_inline(at + 1, close);
            emit("</em>");
            at = close + 1;
        } else if (*at == '[' && (close = find(at + 1, end, "](")) &&
                   (last = find(close + 2, end, ")"))) {
            emit("<a href=\"");
            escape(close + 2, last);
            emit("\">");
            convert_inline(at + 1, close);
            emit("</a>");
            at = last + 1;
        } else {
            emit_character(*at++);
        }
    }
}

static void emit_tag(const char *before, const char *name, const char *after) {
    emit(before);
    emit(name);
    emit(after);
}

static void enter(const char *tag) {
    if (tag && block && strcmp(tag, block) == 0)
        return;
    if (block)
        emit_tag("</", block, ">\n");
    block = tag;
    if (tag)
        emit_tag("<", tag, ">\n");
}

static void convert_line(const char *line, const char *end) {
    if (line == end) {
        enter(NULL);
        return;
    }
    if (*line == '#') {
        enter(NULL);
        const char *space = strchr(line, ' ');
        char name[] = {'h', (char)('0' + (space - line)), 0};
        emit_tag("<", name, ">");
        convert_inline(space + 1, end);
        emit_tag("</", name, ">");
    } else if (strncmp(line, "- ", 2) == 0) {
        enter("ul");
        emit("<li>");
        convert_inline(line + 2, end);
        emit("</li>");
    } else if (strncmp(line, "> ", 2) == 0) {
        enter("blockquote");
        convert_inline(line + 2, end);
    } else if (strncmp(line, "    ", 4) == 0) {
        enter("pre");
        escape(line + 4, end);
    } else {
        enter("p");
        convert_inline(line, end);
    }
    emit("\n");
}

int main(void) {
    long total = 0;
    for (int documents = read_size(); documents > 0; documents--) {
        Text source = {0};
        for (int i = 0; i < 60; i++) {
            append(&source, samples[random_below(COUNT(samples))]);
            append_char(&source, '\n');
        }
        html.length = 0;
        for (const char *line = source.bytes, *end; (end = strchr(line, '\n')); line = end + 1)
            convert_line(line, end);
        enter(NULL);
        total += (long)html.length;
        free(source.bytes);
    }
    printf("%s%ld\n", html.bytes, total);
}
