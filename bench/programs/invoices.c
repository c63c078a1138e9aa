#include "toolbox.h"

#include <ctype.h>

typedef struct Record Record;
typedef ARRAY(Record) Records;

typedef struct {
    const char *name, *string; // without a string, it is a number or a list
    int number;
    Records list;
} Field;

struct Record {
    Field *fields;
    int count;
};

typedef struct Node Node;
typedef ARRAY(Node) Nodes;
typedef void Filter(const char *value, Text *result);

struct Node {
    void (*show)(const Node *);
    const char *text; // or the name
    ARRAY(const char *) filters;
    Nodes body;
};

static char source[] =
    "<h1>Invoice {number} for {customer|upper|escape}</h1>\n"
    "{#parcels}<h2>By {carrier}</h2>\n"
    "{#items}<p>{number}: {count} x {product|escape} at {price|money} {currency}</p>\n"
    "{/items}{/parcels}<b>{total|money} {currency|upper}</b>";
static const char *const customers[] = {"Smith & Sons", "Ada Byron", "The <Corner> Shop",
                                        "Okafor Ltd"};
static const char *const products[] = {"nuts & bolts", "hinge",  "pipe <20 mm>",
                                       "paint",        "ladder", "work gloves"};
static const char *const carriers[] = {"post", "courier", "freight"};
static const char *const currencies[] = {"eur", "usd", "gbp"};

static Table filters;
static Records scopes;
static Text page;
static int total;

#define CHOOSE(array) (array)[random_below(COUNT(array))]

static void upper(const char *value, Text *result) {
    for (; *value; value++)
        append_char(result, toupper(*value));
}

static void escape(const char *value, Text *result) {
    for (; *value; value++)
        switch (*value) {
        case '&': append(result, "&amp;"); break;
        case '<': append(result, "&lt;"); break;
        case '>': append(result, "&gt;"); break;
        default: append_char(result, *value);
        }
}

static void money(const char *value, Text *result) {
    char amount[24];
    int cents = atoi(value);
    append_bytes(result, amount, sprintf(amount, "%d.%02d", cents / 100, cents % 100));
}

static Record new_record(const Field *fields, int count) {
    return (Record){memcpy(malloc(count * sizeof *fields), fields, count * sizeof *fields), count};
}

static void free_record(Record record) {
    for (const Field *field = record.fields; field < record.fields + record.count; field++) {
        for (int i = 0; i < field->list.count; i++)
            free_record(field->list.items[i]);
        free(field->list.items);
    }
    free(record.fields);
}

static Records several(int most, Record (*make)(void)) {
    Records list = {0};
    for (int wanted = random_below(most) + 1; wanted > 0; wanted--) {
        Record record = make();
        PUSH(list, record);
    }
    return list;
}

static Record new_item(void) {
    int count = random_below(9) + 1, price = random_below(5000) + 50;
    total += count * price;
    Field fields[] = {
        {"count", .number = count}, {"price", .number = price}, {"product", CHOOSE(products)}};
    return new_record(fields, COUNT(fields));
}

static Record new_parcel(void) {
    const char *carrier = CHOOSE(carriers);
    Field fields[] = {{"carrier", carrier}, {"items", .list = several(5, new_item)}};
    return new_record(fields, COUNT(fields));
}

static Record new_invoice(int number) {
    total = 0;
    const char *customer = CHOOSE(customers), *currency = CHOOSE(currencies);
    Records parcels = several(3, new_parcel);
    Field fields[] = {{"number", .number = number},
                      {"customer", customer},
                      {"currency", currency},
                      {"parcels", .list = parcels},
                      {"total", .number = total}};
    return new_record(fields, COUNT(fields));
}

static const Field *lookup(const char *name) {
    for (const Record *scope = &scopes.items[scopes.count - 1];; scope--)
        for (int i = 0; i < scope->count; i++)
            if (strcmp(scope->fields[i].name, name) == 0)
                return &scope->fields[i];
}

static void render(Nodes nodes) {
    for (int i = 0; i < nodes.count; i++)
        nodes.items[i].show(&nodes.items[i]);
}

static void show_text(const Node *node) {
    append(&page, node->text);
}

static void show_field(const Node *node) {
    static Text results[2];
    const Field *field = lookup(node->text);
    char digits[16];
    const char *value = field->string;
    if (!value) {
        sprintf(digits, "%d", field->number);
        value = digits;
    }
    for (int i = 0; i < node->filters.count; i++) {
        Filter *filter = (Filter *)table_get(&filters, node->filters.items[i]);
        results[i % 2].length = 0;
        filter(value, &results[i % 2]);
        value = results[i % 2].bytes;
    }
    append(&page, value);
}

static void show_section(const Node *node) {
    Records records = lookup(node->text)->list;
    for (int i = 0; i < records.count; i++) {
        PUSH(scopes, records.items[i]);
        render(node->body);
        scopes.count--;
    }
}

// Cuts off the text up to the separator. After the last part, the rest is NULL.
static char *up_to(char **rest, char separator) {
    char *part = *rest;
    *rest = strchr(part, separator);
    if (*rest)
        *(*rest)++ = 0;
    return part;
}

static Nodes parse(char **rest) {
    Nodes nodes = {0};
    for (;;) {
        PUSH(nodes, (Node){show_text, up_to(rest, '{')});
        char *tag = *rest ? up_to(rest, '}') : NULL;
        if (!tag || *tag == '/')
            return nodes;
        if (*tag == '#') {
            PUSH(nodes, (Node){show_section, tag + 1, .body = parse(rest)});
            continue;
        }
        Node field = {show_field, up_to(&tag, '|')};
        while (tag)
            PUSH(field.filters, up_to(&tag, '|'));
        PUSH(nodes, field);
    }
}

int main(void) {
    table_bind(&filters, "upper")->value = (void *)upper;
    table_bind(&filters, "escape")->value = (void *)escape;
    table_bind(&filters, "money")->value = (void *)money;
    char *rest = source;
    Nodes template = parse(&rest);
    long written = 0;
    for (int number = 1, size = read_size(); number <= size; number++) {
        PUSH(scopes, new_invoice(number));
        page.length = 0;
        render(template);
        written += page.length;
        if (number % 5000 == 1)
            puts(page.bytes);
        free_record(scopes.items[--scopes.count]);
    }
    printf("%ld characters\n", written);
}
