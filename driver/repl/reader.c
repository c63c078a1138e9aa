#include "driver/repl/reader.h"

#include "driver/repl/explain.h"
#include "driver/repl/keyboard.h"
#include "runtime/core/fail.h"
#include "runtime/io/input.h"
#include "runtime/io/output.h"

static void compose_prompt(EntryReader *reader) {
    bool continues = reader->entry.length > 0;
    reader->prompt.length = 0;
    text_append(&reader->prompt, "", 0);
    if (reader->language->shell.prompt)
        reader->language->shell.prompt(&reader->prompt, reader->lines_read + 1, continues);
    else if (reader->editor)
        text_print(&reader->prompt, "%s", continues ? "... " : ">>> ");
}

static bool read_input(EntryReader *reader, Input *input) {
    compose_prompt(reader);
    if (!reader->editor) {
        tp_write(reader->prompt.bytes, reader->prompt.length);
        return tp_read_line(&input->bytes, &input->length);
    }
    tp_flush();
    tp_resume_input();
    if (editor_read(reader->editor, reader->prompt.bytes, input))
        return true;
    if (tp_interrupted || !reader->language->shell.farewell)
        tp_write("\n", 1);
    return false;
}

static ParseStatus parse(EntryReader *reader, bool more_may_follow) {
    Entry entry = {"<repl>", reader->entry.bytes, reader->entry.length, more_may_follow};
    return reader->language->parse_entry(reader->program, entry, reader->diagnostics);
}

// Several lines at once are a paste, which ends the entry.
static ParseStatus add_lines(EntryReader *reader, Input input) {
    if (reader->entry.length == 0 && explain_word(reader->language, input.bytes, input.length))
        return PARSE_INCOMPLETE;
    text_append(&reader->entry, input.bytes, input.length);
    text_append(&reader->entry, "\n", 1);
    return parse(reader, !memchr(input.bytes, '\n', input.length));
}

// A burst that is no program was not a paste after all, so its later lines are typed ahead.
static ParseStatus add_input(EntryReader *reader, Input *input) {
    size_t earlier_length = reader->entry.length;
    ParseStatus status = add_lines(reader, *input);
    const char *line_end = memchr(input->bytes, '\n', input->length);
    if (status != PARSE_FAILED || !input->is_burst || !line_end)
        return status;
    diagnostics_clear(reader->diagnostics);
    reader->entry.length = earlier_length;
    size_t first_length = (size_t)(line_end - input->bytes);
    keyboard_put_back("\n", 1);
    keyboard_put_back(line_end + 1, input->length - first_length - 1);
    input->length = first_length;
    return add_lines(reader, *input);
}

ParseStatus read_entry(EntryReader *reader) {
    reader->entry.length = 0;
    ParseStatus status = PARSE_INCOMPLETE;
    while (status == PARSE_INCOMPLETE) {
        Input input = {0};
        if (!read_input(reader, &input))
            return reader->entry.length && !tp_interrupted ? parse(reader, false)
                                                           : PARSE_INCOMPLETE;
        status = add_input(reader, &input);
        if (reader->editor)
            editor_remember(reader->editor, input);
        reader->lines_read++;
        for (size_t i = 0; i < input.length; i++)
            reader->lines_read += input.bytes[i] == '\n';
    }
    return status;
}

void entry_reader_free(EntryReader *reader) {
    if (reader->editor)
        editor_close(reader->editor);
    text_free(&reader->prompt);
    text_free(&reader->entry);
}
