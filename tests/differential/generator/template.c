// Expands templates: TurtlePost source with holes in it.
//
//   $u $w $r $b $s $a  an expression: natural, whole, real, boolean, string, or of any type
//   $n                 an expression of some kind of number
//   $k  $x             a constant close to a recent one; a number at an edge
//   $!                 a condition that is true just once, after some rounds
//   $T  $t             an expression, or a literal, of the subject's type
//   $E  $e             the same for its element type
//   $i  $L             an index that is valid for the subject; its least length
//   $V                 the subject's variable, as a reference
//   $B                 a block of statements
//   $O                 consumes a number, and looks at it closely
//   $C  $D             consumes a value of the subject's type, or of its element type
//   $=T $=E $=r ...    declares the top value's type, so that later holes may use it
//   $+  $-             tells the model of the stack of a value that has come, or gone
//   $[  $]             forgets the stack, whose depth is about to vary; recalls it as it first was
//   $$                 marks the work as costly
//   @1 to @4, &1 &2    labels and globals, fresh in each expansion
//
// In a scene, which keeps no model of the stack, there are also:
//
//   #name              one of the scene's rules of that name
//   @a to @z, &a to &z labels and globals that the whole scene shares
#include "tests/differential/generator/generator.h"

#include <ctype.h>
#include <string.h>

enum {
    LOCAL_LABELS = 4,
    COSTLY_OPERATIONS = 300
};

typedef struct {
    uint32_t name;
    bool is_target; // a jump to it has been written
    Stack stack;    // at those jumps
} LocalLabel;

typedef struct {
    const Subject *subject;
    LocalLabel labels[LOCAL_LABELS];
    uint32_t globals[2];
    LocalLabel *pushed; // by the previous word
    bool reachable;     // by falling through
    Stack first_stack;
} Expansion;

static const Type *type_of_letter(Generator *g, const Subject *subject, char letter) {
    static const char basic_letters[] = "uwrbsa";
    switch (letter) {
    case 'T': return subject->type;
    case 'E': return subject->type->element;
    case 'n': return g->basic[below(g, has(g, WITH_FRACTIONS) ? 3 : 2)];
    default: return g->basic[strchr(basic_letters, letter) - basic_letters];
    }
}

static void fill_block(Generator *g, const Subject *subject) {
    end_line(g);
    g->indent++;
    if (subject->body)
        subject->body(g, subject->data);
    else
        write_block(g);
    g->indent--;
    end_line(g);
}

static void fill_hole(Generator *g, const Expansion *expansion, const char *hole) {
    const Subject *subject = expansion->subject;
    switch (hole[0]) {
    case 'k': write_nearby_number(g); break;
    case 'x': write_edge(g); break;
    case '!': write_trigger(g); break;
    case 't': write_literal(g, subject->type); break;
    case 'e': write_literal(g, subject->type->element); break;
    case 'i': write_index(g, subject->type); break;
    case 'L': SAY(g, "%u", subject->type->length); break;
    case 'V': SAY(g, "&v%u", subject->variable); break;
    case 'B': fill_block(g, subject); break;
    case 'O': write_observation(g); break;
    case 'C': consume(g, subject->type); break;
    case 'D': consume(g, subject->type->element); break;
    case '=': set_top(g, type_of_letter(g, subject, hole[1]), false); break;
    case '+': push_slot(g, NULL, false); break;
    case '-': pop_slots(g, 1); break;
    case '[': g->stack = (Stack){0}; break;
    case ']': g->stack = expansion->first_stack; break;
    case '$': g->cost += g->weight * COSTLY_OPERATIONS; break;
    default: write_expression(g, type_of_letter(g, subject, hole[0]));
    }
}

static LocalLabel *write_local_label(Generator *g, Expansion *expansion, const char *word) {
    LocalLabel *label = &expansion->labels[word[1] - '1'];
    if (!label->name)
        label->name = g->next_name++;
    put(g, "@l%u%s", label->name, word + 2);
    if (word[2] != ':') {
        push_slot(g, NULL, false);
        return label;
    }
    if (label->is_target && expansion->reachable)
        merge_stacks(&g->stack, &label->stack);
    else if (label->is_target)
        g->stack = label->stack;
    expansion->reachable = true;
    return NULL;
}

static void note_jump(const Generator *g, LocalLabel *label) {
    if (label->is_target)
        merge_stacks(&label->stack, &g->stack);
    else
        label->stack = g->stack;
    label->is_target = true;
}

// Returns whether the word is one that only scenes have.
static bool expand_scene_word(Generator *g, const Subject *scene, const char *word) {
    g->stack = (Stack){0};
    bool is_shared = strchr("&@", word[0]) && islower(word[1]) && !isalnum(word[2]);
    if (word[0] == '#')
        write_rule(g, scene, word + 1);
    else if (is_shared)
        put(g, "%s%u%s", word[0] == '&' ? "&v" : "@l", scene->variable + (uint32_t)(word[1] - 'a'),
            word + 2);
    return word[0] == '#' || is_shared;
}

static void expand_word(Generator *g, Expansion *expansion, const char *word) {
    LocalLabel *pushed = expansion->pushed;
    expansion->pushed = NULL;
    if (expansion->subject->rules && expand_scene_word(g, expansion->subject, word))
        return;
    if (word[0] == '$') {
        fill_hole(g, expansion, word + 1);
    } else if (word[0] == '&' && word[1] != 'v') {
        uint32_t *name = &expansion->globals[word[1] - '1'];
        if (!*name)
            *name = g->next_name++;
        SAY(g, "&v%u", *name);
    } else if (word[0] == '@' && word[1] >= '1' && word[1] < '1' + LOCAL_LABELS) {
        expansion->pushed = write_local_label(g, expansion, word);
    } else if (word[0] == '@' && word[strlen(word) - 1] == ':') {
        put(g, "%s", word);
    } else {
        put_word(g, word);
        if (pushed && strncmp(word, "jump", strlen("jump")) == 0)
            note_jump(g, pushed);
        if (strcmp(word, "jump") == 0 || strcmp(word, "ret") == 0)
            expansion->reachable = false;
    }
}

// A string or a flat list literal counts as one word.
static char *word_end(char *word) {
    if (*word == '"' || *word == '{')
        return strchr(word + 1, *word == '"' ? '"' : '}') + 1;
    return word + strcspn(word, " ");
}

void expand(Generator *g, const Subject *subject, const char *format, ...) {
    Text template = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprint(&template, format, arguments);
    va_end(arguments);

    Expansion expansion = {.subject = subject, .reachable = true, .first_stack = g->stack};
    for (char *word = template.bytes; word < template.bytes + template.length;) {
        char *end = word_end(word);
        *end = '\0';
        if (*word)
            expand_word(g, &expansion, word);
        word = end + 1;
    }
    text_free(&template);
}

void write_form(Generator *g, const Subject *subject, const Form *forms, size_t count) {
    for (;;) {
        const Form *form = choose_form(g, forms, count);
        if (form->text)
            expand(g, subject, "%s", form->text);
        if (form->text || form->write(g, subject))
            return;
    }
}
