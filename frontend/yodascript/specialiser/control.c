// Branches, and the running of macros. A macro that is known becomes the branch itself; one of
// several becomes a choice among them.
#include "frontend/yodascript/specialiser/joins.h"
#include "frontend/yodascript/specialiser/ownership.h"
#include "frontend/yodascript/specialiser/places.h"
#include "frontend/yodascript/specialiser/scopes.h"
#include "frontend/yodascript/specialiser/words.h"

// How to run a callee.
typedef struct {
    NextReader reader;
    bool opens_scope;
    Operand operand;     // that gave it
    const Value *holder; // the object that it is a member of, if any
} Run;

static void run_callee(Specialiser *s, Callee callee, Run run) {
    if (callee.is_lambda) {
        call_lambda(s, callee.index, run.operand, run.holder);
    } else if (run.opens_scope) {
        uint32_t scope = open_scope(s);
        run_code(s, callee.index, run.reader);
        close_scope(s, scope);
    } else {
        run_code(s, callee.index, run.reader);
    }
}

// The value must be a macro or a lambda.
static void dispatch(Specialiser *s, Value value, Run run) {
    Callees callees = callees_of(s->knowledge, value.type);
    if (callees.count == 1) {
        run_callee(s, callees.items[0], run);
        return;
    }
    if (!run.opens_scope && may_be(value, YS_MACRO))
        give_up(s);
    NextReader reader = s->reader;
    s->reader = run.reader;
    Join join = begin_join(s);
    for (uint32_t i = 0; i < callees.count && !s->has_stopped; i++) {
        if (!may_be(value, callees.items[i].is_lambda ? YS_LAMBDA : YS_MACRO))
            continue;
        uint32_t next = only_if(s, COMPARE(s, OP_EQ, value, callee_value(s, callees.items[i])));
        run_callee(s, callees.items[i], run);
        end_arm(s, &join);
        emit_label(s, next);
    }
    emit_stop(s);
    end_join(s, &join);
    s->reader = reader;
}

void run_macro(Specialiser *s, Value macro, NextReader reader) {
    dispatch(s, macro, (Run){reader, .opens_scope = true});
}

static void call(Specialiser *s, bool opens_scope) {
    Operand operand = take_operand(s);
    Item last = operand_part(s, operand, operand.count - 1);
    Run run = {s->reader, opens_scope, operand, NULL};
    Value holder;
    if (last.kind == ITEM_MEMBER) {
        holder = read_operand(s, holder_of(operand));
        run.holder = &holder;
        operand = (Operand){PUSH(s->parts, value_item(holder)), 2};
        PUSH(s->parts, last);
    }
    Value callee = read_operand(s, operand);
    if (may_be(callee, YS_STRING))
        give_up(s);
    // What follows is still worth a look, for its types.
    if (may_be(callee, YS_MACRO | YS_LAMBDA) || !s->has_given_up)
        dispatch(s, expect(s, callee, YS_MACRO | YS_LAMBDA), run);
}

// A branch is one stack item, or none if its count is 0.
typedef Operand Branch;

static Branch take_branch(Specialiser *s) {
    if (!stack_height(s))
        stack_value(s, unknown_value(s));
    Item all = gather_parts(s, ITEM_VALUE, top_item_size(s));
    return (Branch){all.first, all.count};
}

static void choose(Specialiser *s, Value truth, Branch yes, Branch no);

// A value that is a macro only at times.
static void follow_mixed_branch(Specialiser *s, Item item) {
    Branch macro = {PUSH(s->parts, value_item(narrowed(item.value, YS_MACRO))), 1};
    Branch other = {PUSH(s->parts, value_item(narrowed(item.value, ~YS_MACRO))), 1};
    choose(s, is_of(s, item.value, YS_MACRO), macro, other);
}

static void follow_branch(Specialiser *s, Branch branch) {
    if (!branch.count)
        return;
    Item item = operand_part(s, branch, 0);
    if (item.kind == ITEM_CHOICE)
        choose(s, item.value, (Branch){item.first, 1}, (Branch){item.first + 1, item.count - 1});
    else if (item.kind != ITEM_VALUE || !may_be(item.value, YS_MACRO))
        for (uint32_t i = 0; i < branch.count; i++)
            push_item(s, operand_part(s, branch, i));
    else if (must_be(item.value, YS_MACRO))
        run_macro(s, item.value, s->reader);
    else
        follow_mixed_branch(s, item);
}

static void choose(Specialiser *s, Value truth, Branch yes, Branch no) {
    if (truth.form == VALUE_CONSTANT) {
        follow_branch(s, truth.constant == TP_TRUE ? yes : no);
        return;
    }
    Join join = begin_join(s);
    uint32_t otherwise = only_if(s, truth);
    follow_branch(s, yes);
    end_arm(s, &join);
    emit_label(s, otherwise);
    follow_branch(s, no);
    end_arm(s, &join);
    end_join(s, &join);
}

static void branch_on_top(Specialiser *s, bool has_else) {
    Value truth = read_truth(s);
    Branch yes = take_branch(s);
    choose(s, truth, yes, has_else ? take_branch(s) : (Branch){0});
}

static Item take_choice_part(Specialiser *s) {
    if (stack_height(s) && LAST(s->stack).kind == ITEM_CHOICE)
        return pop_item(s);
    return value_item(stable(s, read_top_as(s, YS_MACRO)));
}

// Following a choice recurses into the one below it.
enum {
    LONGEST_CHOICE = 200
};

void specialise_elseif(Specialiser *s, bool has_lower) {
    Value truth = read_truth(s);
    Item upper = take_choice_part(s);
    Item lower = has_lower ? take_choice_part(s) : upper;
    Item choice = {ITEM_CHOICE, truth, .first = PUSH(s->parts, upper), .count = 1 + has_lower};
    PUSH(s->parts, lower);
    choice.depth = 1 + (upper.depth > lower.depth ? upper.depth : lower.depth);
    if (choice.depth > LONGEST_CHOICE)
        choice = value_item(unknown_value(s));
    push_item(s, choice);
}

typedef struct {
    Branch branch;
    uint32_t label;
} Clause;

typedef VECTOR(Clause) Clauses;

// Emits the tests, each of which jumps to the label of its clause. The last clause has none.
static Clauses test_clauses(Specialiser *s) {
    Clauses clauses = {0};
    if (!stack_height(s))
        give_up(s);
    for (bool is_certain = false; !is_certain && !s->is_unreachable;) {
        Value truth =
            top_operand_size(s) < stack_height(s) ? read_truth(s) : constant_value(TP_TRUE);
        is_certain = is_constant(truth, TP_TRUE) || s->is_unreachable;
        Clause clause = {.label = NONE};
        if (stack_height(s) || !is_certain)
            clause.branch = take_operand(s);
        if (clause.branch.count > 1 && !is_place(s, clause.branch))
            give_up(s);
        if (s->is_unreachable || is_constant(truth, TP_FALSE))
            continue;
        clause.label = fresh_label(s);
        jump_if(s, truth, clause.label);
        PUSH(clauses, clause);
    }
    return clauses;
}

static void cond(Specialiser *s) {
    uint32_t code = only_macro(s, read_top(s));
    bool was_unreachable = s->is_unreachable;
    uint32_t floor = open_stack(s);
    uint32_t scope = open_scope(s);
    run_code(s, code, NO_READER);
    Clauses clauses = test_clauses(s);
    close_scope(s, scope);
    close_stack(s, floor);
    s->is_unreachable = was_unreachable;
    Join join = begin_join(s);
    FOR_EACH (clause, clauses) {
        emit_label(s, clause->label);
        follow_branch(s, clause->branch);
        end_arm(s, &join);
    }
    end_join(s, &join);
    VECTOR_FREE(clauses);
}

Value run_test(Specialiser *s, Value test) {
    if (!may_be(test, YS_MACRO))
        return truth_of(s, test);
    if (!must_be(test, YS_MACRO))
        give_up(s);
    uint32_t code = only_macro(s, test);
    uint32_t floor = open_stack(s);
    uint32_t scope = open_scope(s);
    run_code(s, code, read_here(s));
    Value truth = stack_height(s) ? read_truth(s) : constant_value(TP_FALSE);
    close_scope(s, scope);
    close_stack(s, floor);
    return truth;
}

// A boolean stays one.
static Value read_test(Specialiser *s) {
    Operand operand = take_operand(s);
    return is_lone(s, operand, ITEM_VALUE) ? operand_part(s, operand, 0).value
                                           : stable(s, read_operand(s, operand));
}

static Value tested_lazily(Specialiser *s, Value first, Value upper, bool is_or) {
    bool was_unreachable = s->is_unreachable;
    Value result = in_temporary(s, first);
    uint32_t done = fresh_label(s);
    (is_or ? jump_if : jump_unless)(s, result, done);
    s->branches++;
    emit_move(s, result, run_test(s, upper));
    s->branches--;
    s->is_unreachable = was_unreachable;
    emit_label(s, done);
    return result;
}

static void logic(Specialiser *s, bool is_or) {
    Value upper = read_test(s);
    Value first = run_test(s, read_test(s));
    if (first.form == VALUE_CONSTANT)
        stack_value(s, (first.constant == TP_TRUE) == is_or ? first : run_test(s, upper));
    else if (may_be(upper, YS_MACRO))
        stack_value(s, tested_lazily(s, first, upper, is_or));
    else
        stack_value(s, COMPARE(s, is_or ? OP_OR : OP_AND, first, truth_of(s, upper)));
}

void specialise_control(Specialiser *s, YsWord word) {
    switch (word) {
    case YS_WORD_CALL:
    case YS_WORD_EVAL: call(s, word == YS_WORD_CALL); break;
    case YS_WORD_IF:
    case YS_WORD_IF_ELSE: branch_on_top(s, word == YS_WORD_IF_ELSE); break;
    case YS_WORD_AND:
    case YS_WORD_OR: logic(s, word == YS_WORD_OR); break;
    case YS_WORD_COND: cond(s); break;
    case YS_WORD_WHILE: specialise_while(s); break;
    case YS_WORD_REPEAT: specialise_repeat(s); break;
    case YS_WORD_FOREACH: specialise_foreach(s); break;
    default: specialise_object(s);
    }
}
