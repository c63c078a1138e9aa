#include "toolbox.h"

#include <ctype.h>
#include <math.h>

enum {
    ROWS = 60
};

typedef double Operator(double, double);

typedef struct {
    char text[8];
} Name;

typedef struct Node {
    enum {
        NUMBER,
        CELL,
        BINARY,
        RANGE
    } kind;
    Operator *apply;
    union {
        double value;
        Name name;
        struct {
            struct Node *left, *right;
        };
        struct {
            int first_column, last_column, top, bottom;
        };
    };
} Node;

typedef struct {
    Node *formula;
    double value;
    int version;
} Cell;

static Table sheet;
static int version;
static char *at;

static double plus(double a, double b) {
    return a + b;
}
static double minus(double a, double b) {
    return a - b;
}
static double times(double a, double b) {
    return a * b;
}
static double over(double a, double b) {
    return a / b;
}

static Name name_of(int column, int row) {
    Name name = {{(char)('A' + column)}};
    char *digit = name.text + 1;
    if (row >= 10)
        *digit++ = (char)('0' + row / 10);
    *digit = (char)('0' + row % 10);
    return name;
}

static Name nearby(int row) {
    int column = random_below(8);
    return name_of(column, row - 1 - random_below(3));
}

static void invent(char *formula, size_t size, int row) {
    int form = row <= 3 ? 0 : random_below(5);
    if (form == 0) {
        snprintf(formula, size, "%d", random_below(1000));
    } else if (form <= 2) {
        Name a = nearby(row), b = nearby(row);
        snprintf(formula, size, form == 1 ? "(%s+%s)/2" : "%s*0.75-%s/4+100", a.text, b.text);
    } else if (form == 3) {
        snprintf(formula, size, "SUM(A%d:D%d)/8", row - 2, row - 1);
    } else {
        snprintf(formula, size, "MAX(E%d:H%d)-%d", row - 1, row - 1, random_below(50));
    }
}

static Node *new_node(Node contents) {
    Node *node = malloc(sizeof *node);
    *node = contents;
    return node;
}

static void free_node(Node *node) {
    if (node->kind == BINARY) {
        free_node(node->left);
        free_node(node->right);
    }
    free(node);
}

static Node *expression(void);

static Node *factor(void) {
    if (*at == '(') {
        at++;
        Node *inner = expression();
        at++;
        return inner;
    }
    if (isdigit(*at))
        return new_node((Node){NUMBER, .value = strtod(at, &at)});
    const char *start = at;
    while (isalnum(*at))
        at++;
    if (*at != '(') {
        Node *node = new_node((Node){CELL, .name = {{0}}});
        memcpy(node->name.text, start, at - start);
        return node;
    }
    Node *node = new_node((Node){RANGE, strncmp(start, "SUM", 3) == 0 ? plus : fmax});
    node->first_column = at[1] - 'A';
    node->top = (int)strtol(at + 2, &at, 10);
    node->last_column = at[1] - 'A';
    node->bottom = (int)strtol(at + 2, &at, 10);
    at++;
    return node;
}

static Node *term(void) {
    Node *node = factor();
    while (*at == '*' || *at == '/') {
        Operator *apply = *at++ == '*' ? times : over;
        node = new_node((Node){BINARY, apply, .left = node, .right = factor()});
    }
    return node;
}

static Node *expression(void) {
    Node *node = term();
    while (*at == '+' || *at == '-') {
        Operator *apply = *at++ == '+' ? plus : minus;
        node = new_node((Node){BINARY, apply, .left = node, .right = term()});
    }
    return node;
}

static void change(int column, int row) {
    char formula[64];
    invent(formula, sizeof formula, row);
    at = formula;
    Binding *binding = table_bind(&sheet, name_of(column, row).text);
    if (binding->value)
        free_node(((Cell *)binding->value)->formula);
    else
        binding->value = malloc(sizeof(Cell));
    *(Cell *)binding->value = (Cell){expression(), 0, -1};
    version++;
}

static double evaluate(const Node *node);

static double value_of(Name name) {
    Cell *cell = table_get(&sheet, name.text);
    if (cell->version != version) {
        cell->value = evaluate(cell->formula);
        cell->version = version;
    }
    return cell->value;
}

static double evaluate(const Node *node) {
    if (node->kind == NUMBER)
        return node->value;
    if (node->kind == CELL)
        return value_of(node->name);
    if (node->kind == BINARY)
        return node->apply(evaluate(node->left), evaluate(node->right));
    double result = 0;
    for (int row = node->top; row <= node->bottom; row++)
        for (int column = node->first_column; column <= node->last_column; column++)
            result = node->apply(result, value_of(name_of(column, row)));
    return result;
}

int main(void) {
    int changes = read_size();
    for (int i = 0; i < ROWS * 8; i++)
        change(i % 8, i / 8 + 1);
    double total = 0;
    for (; changes > 0; changes--) {
        int column = random_below(8);
        change(column, random_below(ROWS) + 1);
        total += value_of(name_of(random_below(8), ROWS));
    }
    printf("%.4f\n", total);
}
