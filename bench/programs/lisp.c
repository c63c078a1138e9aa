#include "toolbox.h"

#include <ctype.h>

typedef struct Form Form;
typedef struct Object Object;
typedef struct Value Value;

struct Form {
    char *name; // NULL for a number or a list
    bool is_list;
    long number;
    ARRAY(Form) items;
};

struct Value {
    enum {
        NIL,
        NUMBER,
        BUILTIN,
        OBJECT
    } type;
    union {
        long number;
        Value (*builtin)(const Value *arguments);
        Object *object;
    };
};

// A pair, a closure with its scope as the first value, or a scope with the outer one there.
struct Object {
    int references, count;
    const Form *form; // a closure's lambda, or a scope's list of names
    Value values[];
};

static const char *at =
    "(define range (lambda (n) (if (= n 0) nil (cons (random 1000) (range (- n 1)))))) "
    "(define keep (lambda (test xs) (if (= xs nil) nil "
    "  (if (test (car xs)) (cons (car xs) (keep test (cdr xs))) (keep test (cdr xs)))))) "
    "(define fold (lambda (f a xs) (if (= xs nil) a (f (car xs) (fold f a (cdr xs)))))) "
    "(define sort (lambda (xs) (if (= xs nil) nil "
    "  (fold cons (cons (car xs) (sort (keep (lambda (x) (< (car xs) x)) (cdr xs)))) "
    "    (sort (keep (lambda (x) (< x (car xs))) (cdr xs))))))) "
    "(define main (lambda () (fold (lambda (x a) (- x a)) 0 (sort (range 40))))) ";
static Table globals;

static Value retain(Value value) {
    if (value.type == OBJECT)
        value.object->references++;
    return value;
}

static void release(Value value) {
    if (value.type != OBJECT || --value.object->references > 0)
        return;
    for (int i = 0; i < value.object->count; i++)
        release(value.object->values[i]);
    free(value.object);
}

static Value new_object(const Form *form, const Value *values, int count) {
    Object *object = malloc(sizeof *object + count * sizeof *values);
    *object = (Object){1, count, form};
    for (int i = 0; i < count; i++)
        object->values[i] = retain(values[i]);
    return (Value){OBJECT, .object = object};
}

static Value number(long value) {
    return (Value){NUMBER, .number = value};
}
static Value equal(const Value *a) {
    return number(a[0].type == a[1].type && a[0].number == a[1].number);
}
static Value less(const Value *a) {
    return number(a[0].number < a[1].number);
}
static Value minus(const Value *a) {
    return number(a[0].number - a[1].number);
}
static Value cons(const Value *a) {
    return new_object(NULL, a, 2);
}
static Value car(const Value *a) {
    return retain(a->object->values[0]);
}
static Value cdr(const Value *a) {
    return retain(a->object->values[1]);
}
static Value dice(const Value *a) {
    return number(random_below((int)a->number));
}

static char peek(void) {
    while (*at == ' ')
        at++;
    return *at;
}

static Form read_form(void) {
    Form form = {.is_list = peek() == '('};
    size_t length = form.is_list ? 0 : strcspn(at, "() ");
    if (form.is_list) {
        for (at++; peek() != ')';)
            PUSH(form.items, read_form());
        at++;
    } else if (isdigit(*at)) {
        form.number = strtol(at, NULL, 10);
    } else {
        form.name = strndup(at, length);
    }
    at += length;
    return form;
}

static void define(const char *name, Value value) {
    Value *slot = table_bind(&globals, name)->value = malloc(sizeof *slot);
    *slot = value;
}

static Value look_up(const char *name, Value scope) {
    for (; scope.type == OBJECT; scope = scope.object->values[0])
        for (int i = 0; i < scope.object->form->items.count; i++)
            if (strcmp(scope.object->form->items.items[i].name, name) == 0)
                return scope.object->values[i + 1];
    return *(Value *)table_get(&globals, name);
}

static Value evaluate(const Form *form, Value scope);

// The function comes first, and then its arguments.
static Value apply(Value *values, int count) {
    Value function = values[0];
    if (function.type == BUILTIN)
        return function.builtin(values + 1);
    const Form *lambda = function.object->form->items.items;
    values[0] = function.object->values[0];
    Value scope = new_object(&lambda[1], values, count);
    values[0] = function;
    Value result = evaluate(&lambda[2], scope);
    release(scope);
    return result;
}

static Value evaluate(const Form *form, Value scope) {
    if (!form->is_list)
        return form->name ? retain(look_up(form->name, scope)) : number(form->number);
    const Form *items = form->items.items;
    const char *head = items[0].name ? items[0].name : "";
    if (strcmp(head, "if") == 0)
        return evaluate(&items[evaluate(&items[1], scope).number ? 2 : 3], scope);
    if (strcmp(head, "lambda") == 0)
        return new_object(form, &scope, 1);
    if (strcmp(head, "define") == 0) {
        define(items[1].name, evaluate(&items[2], scope));
        return (Value){NIL};
    }
    Value values[8];
    for (int i = 0; i < form->items.count; i++)
        values[i] = evaluate(&items[i], scope);
    Value result = apply(values, form->items.count);
    for (int i = 0; i < form->items.count; i++)
        release(values[i]);
    return result;
}

static void run_text(void) {
    while (peek()) {
        Form *form = malloc(sizeof *form);
        *form = read_form();
        evaluate(form, (Value){NIL});
    }
}

int main(void) {
    static const struct {
        const char *name;
        Value (*function)(const Value *);
    } builtins[] = {{"=", equal}, {"<", less},  {"-", minus},    {"cons", cons},
                    {"car", car}, {"cdr", cdr}, {"random", dice}};
    define("nil", (Value){NIL});
    for (int i = 0; i < COUNT(builtins); i++)
        define(builtins[i].name, (Value){BUILTIN, .builtin = builtins[i].function});
    run_text();
    at = "(main)";
    Form call = read_form();
    long total = 0;
    for (int rounds = read_size(); rounds > 0; rounds--)
        total += evaluate(&call, (Value){NIL}).number;
    printf("%ld\n", total);
}
