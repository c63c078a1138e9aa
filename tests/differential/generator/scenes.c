// Scenes: loops that use a few values in one style, such as records or queues.
//
// The optimizer treats a value specially only if all its uses allow that, which hardly ever happens
// in an even mix of statements. So a scene has globals of its own, and a grammar that keeps to the
// style, apart from a few twists that must spoil the special treatment or else be survived.
//
// Every scene has the rules #setup, #step and #finish. Its loop counts the rounds in &i, and starts
// with a #probe, which goes straight for a likely slip that the steps would find only by luck.
#include "tests/differential/generator/generator.h"

#include <string.h>

enum {
    ROUNDS = 12,
    SHARED_NAMES = 'z' - 'a' + 1,
    MAX_OPEN_RULES = 4, // beyond these, each hole takes its first rule
};

static const Rule common_rules[] = {
    {"flag", 4, 0, "&i read 2 mod 0 eq"},
    {"flag", 2, 0, "&i read 3 mod 1 eq"},
    {"flag", 2, 0, "&i read 7 lt"},
    {"flag", 2, 0, "$! not"},
    {"flag", 1, 0, "\"1\" parse 0 gt"},

    {"small", 4, 0, "&i read"},
    {"small", 2, 0, "&i read 3 mod"},
    {"small", 1, 0, "0"},
    {"small", 1, 0, "1"},
    {"small", 1, 0, "\"2\" parse"},

    {"number", 8, 0, "&i read"},
    {"number", 3, 0, "$k"},
    {"number", 2, 0, "$w"},
    {"number", 1, 0, "&i read 120 add"},
    {"number", 1, 0, "&i read 2147483640 add"},
    {"number", 3, WITH_FRACTIONS, "&i read 4 div"},
    {"number", 2, WITH_EDGES, "&i read $! not @1 jumpif drop $x @1:"},
    {"number", 1, WITH_TWISTS, "#guessed"},

    // What the compiler guesses to be a small natural number, and in some rounds is not.
    {"guessed", 2, 0, "{ \"1\" \"7\" \"-2\" \"3\" \"2.5\" } &i read 5 mod get parse"},
    {"guessed", 2, 0, "\"3\" $! not @1 jumpif drop #unexpected @1: parse"},
    {"guessed", 1, 0, "#unexpected parse"},
    {"unexpected", 2, 0, "\"-2\""},
    {"unexpected", 2, 0, "\"2.5\""},
    {"unexpected", 2, 0, "\"1700000000000\""},
    {"unexpected", 1, 0, "\"-0\""},
    {"unexpected", 1, 0, "\"NaN\""},

    {"value", 6, 0, "#number"},
    {"value", 1, 0, "null"},
    {"value", 1, 0, "#flag"},
    {"value", 2, 0, "\"s\" &i read string concat"},

    {"collection", 1, 0,
     "$! not @1 jumpif 8 @2: \"g\" 50000 fill len sub 49999 add dup 0 gt @2 jumpif drop @1:"},

    {"probe", 1, 0, ""},

    // Something else happens while the scene's values are in registers.
    {"aside", 3, 0, "#guessed 2 mod println"},
    {"aside", 2, 0, "#collection"},
    {"aside", 2, 0, "$B"},
    {0},
};

void write_rule(Generator *g, const Subject *scene, const char *name) {
    VECTOR(Form) forms = {0};
    const Rule *tables[] = {scene->rules, common_rules};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const Rule *rule = tables[i]; rule->name; rule++)
            if (strcmp(rule->name, name) == 0)
                PUSH(forms, ((Form)TEMPLATE(rule->weight, rule->needs, rule->text)));
    if (!forms.count)
        internal_error("no rule for #%s", name);
    g->open_rules++;
    write_form(g, scene, forms.items, g->open_rules > MAX_OPEN_RULES ? 1 : forms.count);
    g->open_rules--;
    VECTOR_FREE(forms);
}

static void write_line(Generator *g, const Subject *scene, const char *template) {
    expand(g, scene, "%s", template);
    end_line(g);
}

bool write_scene(Generator *g, const Subject *unused) {
    static const Rule *const scenes[] = {
        record_rules,  record_rules, record_rules, tuple_rules,  tuple_rules,    queue_rules,
        garbage_rules, text_rules,   append_rules, append_rules, text_rules,     bit_rules,
        bit_rules,     guess_rules,  local_rules,  local_rules,  callback_rules,
    };
    (void)unused;
    const Rule *rules = ONE_OF(g, scenes);
    bool is_affordable = rules == garbage_rules ? g->weight == 1 && !g->signature
                                                : g->weight * ROUNDS <= g->weight_limit;
    if (!is_affordable || g->open_rules)
        return false;
    Subject scene = {.variable = g->next_name, .rules = rules};
    g->next_name += SHARED_NAMES;
    Stack outside = g->stack;
    uint32_t outer_depth = g->depth;
    g->depth = 0;
    g->weight *= ROUNDS;
    write_line(g, &scene, "0 &i write #setup @z:");
    write_line(g, &scene, "#probe");
    for (uint32_t steps = between(g, 2, 5); steps--;)
        write_line(g, &scene, chance(g, 8) ? "#aside" : "#step");
    expand(g, &scene, "&i read 1 add dup &i write %d lt @z jumpif", ROUNDS);
    g->weight /= ROUNDS;
    write_line(g, &scene, "#finish");
    g->depth = outer_depth;
    g->stack = outside;
    return true;
}
