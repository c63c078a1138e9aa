#include "toolbox.h"

typedef struct Member Member;

typedef struct {
    enum {
        NOTHING,
        BOOLEAN,
        NUMBER,
        STRING,
        LIST,
        OBJECT
    } type;
    union {
        bool boolean;
        double number;
        char *string;
        ARRAY(Member) members;
    };
} Value;

struct Member {
    char *key; // NULL in a list
    Value value;
};

static const char *const products[] = {"lamp", "12\" tank", "filter",
                                       "kale", "heat\\mat", "pellets"};
static const char *const customers[] = {"Ada", "Brian", "Chen", "Dara", "Emeka"};
static Text out;
static char *at;

static Value number(double value) {
    return (Value){NUMBER, .number = value};
}

static Value string(const char *value) {
    return (Value){STRING, .string = strdup(value)};
}

static Value container(int type) {
    return (Value){type, .members = {0}};
}

static void put(Value *object, const char *key, Value value) {
    PUSH(object->members, (Member){key ? strdup(key) : NULL, value});
}

static const Value *get(const Value *object, const char *key) {
    const Member *member = object->members.items;
    while (strcmp(member->key, key) != 0)
        member++;
    return &member->value;
}

static void free_value(Value *value) {
    if (value->type == STRING)
        free(value->string);
    if (value->type < LIST)
        return;
    for (int i = 0; i < value->members.count; i++) {
        free(value->members.items[i].key);
        free_value(&value->members.items[i].value);
    }
    free(value->members.items);
}

static Value new_order(int id) {
    Value items = container(LIST), order = container(OBJECT);
    for (int count = random_below(4) + 1; count > 0; count--) {
        Value item = container(OBJECT);
        put(&item, "product", string(products[random_below(COUNT(products))]));
        put(&item, "count", number(random_below(9) + 1));
        put(&item, "price", number(random_below(4000) / 4.0));
        put(&items, NULL, item);
    }
    put(&order, "id", number(id));
    put(&order, "customer", string(customers[random_below(COUNT(customers))]));
    put(&order, "paid", (Value){BOOLEAN, .boolean = random_below(4) > 0});
    put(&order, "note", random_below(2) ? string("ring twice\nthen wait") : (Value){NOTHING});
    put(&order, "items", items);
    return order;
}

static void write_string(const char *text) {
    append_char(&out, '"');
    for (; *text; text++) {
        if (*text == '"' || *text == '\\' || *text == '\n')
            append_char(&out, '\\');
        append_char(&out, *text == '\n' ? 'n' : *text);
    }
    append_char(&out, '"');
}

static void write_value(const Value *value) {
    char digits[32];
    switch (value->type) {
    case NOTHING: append(&out, "null"); return;
    case BOOLEAN: append(&out, value->boolean ? "true" : "false"); return;
    case NUMBER:
        append_bytes(&out, digits, snprintf(digits, sizeof digits, "%.15g", value->number));
        return;
    case STRING: write_string(value->string); return;
    default: break;
    }
    append_char(&out, value->type == LIST ? '[' : '{');
    for (int i = 0; i < value->members.count; i++) {
        const Member *member = &value->members.items[i];
        if (i > 0)
            append(&out, ", ");
        if (member->key) {
            write_string(member->key);
            append(&out, ": ");
        }
        write_value(&member->value);
    }
    append_char(&out, value->type == LIST ? ']' : '}');
}

static char next(void) {
    while (*at == ' ')
        at++;
    return *at;
}

static bool more(char closer) {
    char c = next();
    at += c == ',' || c == closer;
    return c != closer;
}

static char *read_string(void) {
    Text text = {0};
    append(&text, "");
    for (at++; *at != '"'; at++)
        append_char(&text, *at == '\\' && *++at == 'n' ? '\n' : *at);
    at++;
    return text.bytes;
}

static Value read_value(void) {
    char c = next();
    if (c == '"')
        return (Value){STRING, .string = read_string()};
    if (c == 't' || c == 'f' || c == 'n') {
        at += c == 'f' ? 5 : 4;
        return (Value){c == 'n' ? NOTHING : BOOLEAN, .boolean = c == 't'};
    }
    if (c != '[' && c != '{')
        return number(strtod(at, &at));
    Value value = container(c == '[' ? LIST : OBJECT);
    for (at++; more(c == '[' ? ']' : '}');) {
        char *key = c == '{' ? read_value().string : NULL;
        if (key && next() != ':')
            abort();
        at += key != NULL;
        PUSH(value.members, (Member){key, read_value()});
    }
    return value;
}

static void account(Table *spent, const Value *order) {
    const Value *items = get(order, "items");
    for (int i = 0; get(order, "paid")->boolean && i < items->members.count; i++) {
        const Value *item = &items->members.items[i].value;
        Binding *total = table_bind(spent, get(order, "customer")->string);
        if (!total->value)
            total->value = calloc(1, sizeof(double));
        *(double *)total->value += get(item, "count")->number * get(item, "price")->number;
    }
}

int main(void) {
    Table spent = {0};
    long characters = 0;
    for (int documents = read_size(); documents > 0; documents--) {
        Value orders = container(LIST);
        for (int id = 0; id < 50; id++)
            put(&orders, NULL, new_order(id));
        out.length = 0;
        write_value(&orders);
        free_value(&orders);
        characters += (long)out.length;
        at = out.bytes;
        orders = read_value();
        for (int i = 0; i < orders.members.count; i++)
            account(&spent, &orders.members.items[i].value);
        free_value(&orders);
    }
    printf("%.200s\n", out.bytes);
    for (int i = 0; i < COUNT(customers); i++)
        if (table_get(&spent, customers[i]))
            printf("%s %.2f\n", customers[i], *(double *)table_get(&spent, customers[i]));
    printf("%ld\n", characters);
}
