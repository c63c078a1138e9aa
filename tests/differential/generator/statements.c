// Statements: code that leaves the stack as deep as it found it.
#include "tests/differential/generator/generator.h"

// Prints the top value, as far as that can be done briefly and without unpacking a list.
static void show(Generator *g, const Type *type) {
    Subject subject = {.type = type};
    if (type->kind == KIND_LIST && (type->sealed || type->element->kind >= KIND_ANY)) {
        expand(g, &subject, "$i get");
        show(g, type->element);
    } else if (is_number(type)) {
        write_observation(g);
    } else {
        expand(g, &subject, type->kind >= KIND_ANY ? "$$ println" : "println");
    }
}

void consume(Generator *g, const Type *type) {
    Variable variable;
    if (chance(g, 40) && choose_writable(g, type, &variable))
        SAY(g, "&v%u write", variable.name);
    else
        show(g, type);
}

// Of nested lists that must stay sealed, prints all of one innermost list.
void write_dump(Generator *g, Variable variable) {
    const Type *type = variable.type;
    SAY(g, "&v%u read", variable.name);
    for (; type->sealed && type->element->sealed; type = type->element)
        SAY(g, "%u get", below(g, type->length));
    if (type->sealed)
        SAY(g, "0 @1: over over get println 1 add over len over gt @1 jumpif drop drop");
    else
        SAY(g, "println");
    end_line(g);
}

// A test of the variable, whose outcome bears on what follows. In the later forms the variable
// changes between the test and the branch, so that the test proves nothing.
static bool test_number(Generator *g, const Subject *subject) {
    static const char *const tests[] = {"lt", "gt", "lte", "gte", "eq", "neq", "lt not", "gte not"};
    static const Form operands[] = {
        TEMPLATE(6, 0, "$V read $k"),        TEMPLATE(2, 0, "$k $V read"),
        TEMPLATE(3, 0, "$V read $n"),        TEMPLATE(2, 0, "$V read $t"),
        TEMPLATE(1, 0, "$V read $k add $k"), TEMPLATE(2, WITH_EDGES, "$V read $x"),
    };
    static const Form between_test_and_branch[] = {
        TEMPLATE(10, 0, ""),           TEMPLATE(1, 0, "$b and"), TEMPLATE(1, 0, "$b or"),
        TEMPLATE(2, 0, "$T $V write"), TEMPLATE(1, 0, "$B"),
    };
    static const Form uses[] = {
        TEMPLATE(3, 0, "$V read println"),
        TEMPLATE(3, 0, "$V read $k lt println"),
        TEMPLATE(2, 0, "$V read $k gt println"),
        TEMPLATE(2, 0, "$V read $k mul println"),
        TEMPLATE(2, 0, "$V read 4 mod println"),
        TEMPLATE(1, 0, "$V read 2 div floor println"),
        TEMPLATE(1, 0, "$k $V read mod println"),
        TEMPLATE(1, 0, "$V read abs println"),
        TEMPLATE(2, 0, "{ 0 } dup $V read push 1 get println"),
        TEMPLATE(4, 0, "$B"),
    };
    uint32_t otherwise = g->next_name++;
    uint32_t done = g->next_name++;
    WRITE_FORM(g, subject, operands);
    SAY(g, "%s", ONE_OF(g, tests));
    WRITE_FORM(g, subject, between_test_and_branch);
    SAY(g, "@l%u jumpif", otherwise);
    WRITE_FORM(g, subject, uses);
    SAY(g, "@l%u jump @l%u:", done, otherwise);
    WRITE_FORM(g, subject, uses);
    SAY(g, "@l%u:", done);
    return true;
}

// Lets a number without a limit grow, until it crosses 2^31, 2^53 or 2^63 in some later round.
static bool grow_number(Generator *g, const Subject *subject) {
    static const Form growth[] = {
        TEMPLATE(4, 0, "$V read 1 add $V write"),
        TEMPLATE(4, 0, "$V read $w add $V write"),
        TEMPLATE(2, 0, "$V read $w sub $V write"),
        TEMPLATE(3, 0, "$V read 3 mul 1 add dup println $V write"),
        TEMPLATE(1, 0, "$V read -129 mul $k add dup println $V write"),
        TEMPLATE(1, 0, "$V read dup add 1 sub dup println $V write"),
    };
    if (subject->type->limit)
        return false;
    WRITE_FORM(g, subject, growth);
    return true;
}

static const Form number_statements[] = {
    TEMPLATE(8, 0, "$T $V write"),
    TEMPLATE(5, 0, "$T dup println $V write"),
    FUNCTION(5, 0, grow_number),
    FUNCTION(5, 0, test_number),
};

// An append may reuse the buffer of a string that something else still holds.
static const Form string_statements[] = {
    TEMPLATE(4, 0, "$T $V write"),
    TEMPLATE(3, 0, "$V read \"ab\" concat $V write"),
    TEMPLATE(2, 0, "$T $u 100 mod string concat $V write"),
    TEMPLATE(2, 0, "$$ $V read dup \"x\" concat $V write dup \"y\" concat println println"),
    TEMPLATE(2, 0, "$$ $s println"),
};

static const Form dynamic_statements[] = {
    TEMPLATE(6, 0, "$a $V write"),
    TEMPLATE(2, 0, "$n $V write $V read $k add dup println $V write"),
    TEMPLATE(1, 0, "$b $V write $V read not $V write"),
    TEMPLATE(3, 0,
             "$V read typeof \"number\" eq @1 jumpif $n @2 jump @1: $V read $k add dup println "
             "$b @2 jumpif string @2: $V write"),
    TEMPLATE(2, 0, "$V read typeof \"number\" eq $a $V write @1 jumpif $V read typeof println @1:"),
    TEMPLATE(2, 0, "$V read typeof \"number\" neq @1 jumpif $B $V read typeof println @1:"),
    TEMPLATE(2, 0, "$V read dup typeof \"number\" eq not @1 jumpif $=r $B @1: $C"),
    TEMPLATE(1, 0, "$V read dup typeof \"boolean\" eq not @1 jumpif $=b $B @1: $C"),
    TEMPLATE(2, 0, "$V read $a eq @1 jumpif $V read typeof println @1: $V read $C"),
    TEMPLATE(1, 0, "$V read $k eq not @1 jumpif 1 $V read div println @1:"),
    TEMPLATE(1, 0, "$V read null eq @1 jumpif $V read $C null $V write @1:"),
    TEMPLATE(2, WITH_LISTS, "$V read typeof \"list\" eq not @1 jumpif $V read 0 get println @1:"),
};

static bool use_whole_list(Generator *g, const Subject *subject) {
    static const Form forms[] = {
        TEMPLATE(2, 0, "$$ $T $E $i insert"),
        TEMPLATE(2, 0, "$$ $T $E find println"),
        TEMPLATE(1, 0, "$$ $T $u 3 mod $L slice len println"),
        TEMPLATE(1, 0, "$$ $T dup len $L gt @1 jumpif dup $E push @1: $i del"),
    };
    const Type *element = subject->type->element;
    if (subject->type->sealed)
        return false;
    if ((element->kind == KIND_NATURAL || element->kind == KIND_STRING) && chance(g, 25))
        expand(g, subject, chance(g, 50) ? "$$ $T sort" : "$$ $T \"-\" join println");
    else if (element->kind == KIND_ANY && chance(g, 25))
        expand(g, subject, "$V read dup $i set");
    else if (is_number(element) && !element->limit && chance(g, 25))
        expand(g, subject, "$u 9 mod 4 sub 14 range $V write");
    else if (element->kind == KIND_REAL && has(g, WITH_FOREIGN))
        expand(g, subject,
               "$n $T \"libm.so.6\" \"double modf(double, double *)\" ccall $- println");
    else
        WRITE_FORM(g, subject, forms);
    return true;
}

static bool grow_list(Generator *g, const Subject *subject) {
    if (subject->type->element->kind >= KIND_STRING)
        return false;
    expand(g, subject, "$T $E push");
    return true;
}

static const Form list_statements[] = {
    TEMPLATE(3, 0, "$T $V write"),
    TEMPLATE(10, 0, "$T $E $i set"),
    TEMPLATE(4, 0, "$T $i get $D"),
    TEMPLATE(2, 0, "$T $T eq println"),
    TEMPLATE(3, 0, "$V read len 12 gt @1 jumpif $V read $E push @1:"),
    TEMPLATE(3, 0, "$V read len $L lte @1 jumpif $V read pop $D @1:"),
    TEMPLATE(2, 0, "$T dup $E push pop $D"),
    TEMPLATE(2, 0, "$V read dup len 1 sub get $D"),
    TEMPLATE(2, 0, "$V read $u $V read len mod get $D"),
    // What was loaded from one list must not outlive a store to another that may be the same.
    TEMPLATE(3, 0, "$V read 0 get $T $E 0 set $V read 0 get $D $D"),
    TEMPLATE(2, 0, "$T $i over over get $B $D get $D"),
    TEMPLATE(3, 0,
             "$n dup -1 gt over $L lt and not @1 jumpif $V read over get $D @1: "
             "dup println $k lt println"),
    FUNCTION(4, 0, grow_list),
    FUNCTION(8, 0, use_whole_list),
    TEMPLATE(3, WITH_FAULTS, "$! not @1 jumpif $V read $n get $D @1:"),
    TEMPLATE(3, WITH_FAULTS, "$! not @1 jumpif $V read dup len get $D @1:"),
    TEMPLATE(3, WITH_FAULTS, "$! not @1 jumpif $V read $E $x set @1:"),
    TEMPLATE(3, WITH_FAULTS, "$! not @1 jumpif @2: $V read pop drop @2 jump @1:"),
};

static const Form map_statements[] = {
    TEMPLATE(1, 0, "$T $V write"),
    TEMPLATE(4, 0, "$T $n $w 5 mod set"),
    TEMPLATE(3, 0, "$T $a typeof $a set"),
    TEMPLATE(3, 0, "$T $w 5 mod get println"),
    TEMPLATE(2, 0, "$T $a get println"),
    TEMPLATE(2, 0, "$T $a has println"),
    TEMPLATE(2, 0, "$V read $u 5 mod has not @1 jumpif $V read dup keys 0 get del @1:"),
    TEMPLATE(1, 0, "$$ $T copy keys len println"),
};

static const Form reference_statements[] = {
    TEMPLATE(3, 0, "$T $V write"),      TEMPLATE(6, 0, "$E $T write"),
    TEMPLATE(3, 0, "$T read $D"),       TEMPLATE(2, 0, "$t read $E $T write $t read $D $D"),
    TEMPLATE(1, 0, "$T $t eq println"),
};

static const Form callback_statements[] = {
    TEMPLATE(3, 0, "$T $V write"),
    TEMPLATE(1, 0, "$T $t eq println"),
    FUNCTION(8, 0, write_callback_call),
};

static bool use_variable(Generator *g, const Subject *outer) {
    Variable variable;
    if (!choose_writable(g, outer->type, &variable))
        return false;
    Subject subject = {.type = variable.type, .variable = variable.name};
    switch (variable.type->kind) {
    case KIND_BOOLEAN: expand(g, &subject, "$b $V write"); break;
    case KIND_STRING: WRITE_FORM(g, &subject, string_statements); break;
    case KIND_ANY: WRITE_FORM(g, &subject, dynamic_statements); break;
    case KIND_LIST: WRITE_FORM(g, &subject, list_statements); break;
    case KIND_MAP: WRITE_FORM(g, &subject, map_statements); break;
    case KIND_REFERENCE: WRITE_FORM(g, &subject, reference_statements); break;
    case KIND_CALLBACK: WRITE_FORM(g, &subject, callback_statements); break;
    default: WRITE_FORM(g, &subject, number_statements);
    }
    return true;
}

// Replaces one of the top three values on the stack.
static bool update_slot(Generator *g, const Subject *unused) {
    static const char *const updates[] = {"$T nip", "swap $T swap drop swap", "rot $T nip rot rot"};
    (void)unused;
    for (uint32_t depth = 0; depth < COUNT_OF(updates) && depth < g->stack.count; depth++) {
        Slot slot = g->stack.slots[g->stack.count - 1 - depth];
        if (slot.type && slot.writable && chance(g, 70)) {
            expand(g, &(Subject){.type = slot.type}, "%s $]", updates[depth]);
            return true;
        }
    }
    return false;
}

static bool print_pure_operation(Generator *g, const Subject *unused) {
    (void)unused;
    write_pure_operation(g, &(Subject){.type = g->basic[below(g, KIND_STRING)]});
    SAY(g, "println");
    return true;
}

static const Form statements[] = {
    FUNCTION(40, 0, use_variable),
    FUNCTION(20, 0, update_slot),
    FUNCTION(20, 0, write_control),
    FUNCTION(8, 0, write_loop),
    FUNCTION(3, WITH_PROBES, write_sweep),
    FUNCTION(2, WITH_SCENES, write_scene),
    FUNCTION(14, 0, write_call_statement),
    FUNCTION(3, 0, write_early_return),
    TEMPLATE(8, 0, "$n $O"),
    TEMPLATE(2, 0, "$b print"),
    FUNCTION(25, WITH_LIBRARY, print_pure_operation),
    TEMPLATE(1, WITH_LIBRARY, "$u seed nop"),
    TEMPLATE(1, WITH_LIBRARY, "$b dup not or \"sound\" assert"),
    TEMPLATE(2, WITH_FOREIGN,
             "\"%d %.3f\\n\" $u 1000 mod $u \"\" \"int printf(const char *, ... int, double)\" "
             "ccall $- $- println"),
    // Enough garbage for a collection, while values are held only in registers.
    TEMPLATE(1, WITH_LISTS | WITH_STRINGS,
             "$! not @1 jumpif 24 @2: \"g\" 50000 fill drop 1 sub dup 0 gt @2 jumpif drop @1:"),
};

void write_statement(Generator *g) {
    uint32_t outer_depth = g->depth;
    g->depth = chance(g, 12) ? 3 : between(g, 1, 2);
    WRITE_FORM(g, &(Subject){0}, statements);
    g->depth = outer_depth;
    end_line(g);
}

void write_block(Generator *g) {
    if (g->nesting == 0 || g->words > g->word_limit + 40) {
        uint32_t outer_depth = g->depth;
        g->depth = 0;
        SAY(g, "$n println");
        g->depth = outer_depth;
        end_line(g);
        return;
    }
    g->nesting--;
    do
        write_statement(g);
    while (g->words < g->word_limit && chance(g, 45));
    g->nesting++;
}
