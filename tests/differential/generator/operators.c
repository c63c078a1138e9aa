// The ways to compute a value of each kind.
#include "tests/differential/generator/generator.h"

#include "frontend/turtlepost/words.h"

static char hole_for(TpTypes types) {
    switch (types) {
    case TP_TYPE_NUMBER: return 'n';
    case TP_TYPE_BOOLEAN: return 'b';
    case TP_TYPE_STRING: return 's';
    default: return 'a';
    }
}

// Any pure operation will do, since it cannot fail.
bool write_pure_operation(Generator *g, const Subject *subject) {
    char result = "nnnbs"[subject->type->kind];
    const Operation *operation;
    do
        operation = &operations[operation_of_word(below(g, WORD_COUNT))];
    while (operation->purity != PURITY_PURE || hole_for(operation->result) != result);
    for (uint32_t i = 0; i < operation->operand_count; i++)
        SAY(g, "$%c", hole_for(operation->operands[i]));
    SAY(g, "%s", operation->name);
    return true;
}

// The arguments are on the stack. Half of the time the prototype is computed.
static void write_ccall(Generator *g, const char *library, const char *prototype, uint32_t count) {
    SAY(g, "\"%s\" \"%s\" %s ccall", library, prototype, chance(g, 30) ? "\"\" concat" : "");
    pop_slots(g, count);
    push_slot(g, NULL, false);
}

static bool foreign_number(Generator *g, const Subject *subject) {
    static const struct {
        Kind kind;
        uint32_t count;
        const char *arguments, *library, *prototype;
    } calls[] = {
        {KIND_NATURAL, 1, "$s", "", "size_t strlen(const char *s)"},
        {KIND_NATURAL, 1, "$u 128 mod", "", "int toupper(int)"},
        {KIND_NATURAL, 1, "$u 65536 mod", "", "uint16_t htons(uint16_t)"},
        {KIND_NATURAL, 1, "$u 4294967296 mod", "", "uint32_t htonl(uint32_t)"},
        {KIND_NATURAL, 1, "$u 1000 mod 500 sub", "", "long labs(long)"},
        {KIND_WHOLE, 1, "$u 300 mod", "", "int8_t abs(int)"},
        {KIND_WHOLE, 1, "$w string", "", "long atol(const char *)"},
        {KIND_WHOLE, 2, "$w $u 40 mod", "libm.so.6", "double ldexp(double, int)"},
        {KIND_REAL, 2, "$n $n", "libm.so.6", "double hypot(double, double)"},
        {KIND_REAL, 2, "$n $n", "libm.so.6", "double remainder(double x, double y)"},
        {KIND_REAL, 3, "$n $n $n", "libm.so.6", "double fma(double, double, double)"},
        {KIND_REAL, 1, "$n 1000 mod", "libm.so.6", "float cbrtf(float)"},
        {KIND_REAL, 2, "$s null", "", "double strtod(const char *, void *)"},
    };
    uint32_t which = below(g, COUNT_OF(calls));
    if (calls[which].kind > subject->type->kind)
        return false;
    SAY(g, "%s", calls[which].arguments);
    write_ccall(g, calls[which].library, calls[which].prototype, calls[which].count);
    return true;
}

static bool foreign_string_or_null(Generator *g, const Subject *subject) {
    expand(g, subject, "$s 97");
    write_ccall(g, "", "char *strchr(const char *, int)", 2);
    return true;
}

static bool divide_by_constant(Generator *g, const Subject *subject) {
    static const char *const divisors[] = {"1", "2", "2", "3", "4", "7", "10", "16", "128", "1000"};
    const char *divisor = ONE_OF(g, divisors);
    bool is_signed = subject->type->kind != KIND_NATURAL;
    const char *sign = is_signed && chance(g, 25) ? "-" : "";
    expand(g, subject, is_signed ? "$w" : "$u");
    if (chance(g, 30)) {
        // The test makes the division exact, unless it was of some other divisor.
        const char *tested = is_signed && chance(g, 20) ? ONE_OF(g, divisors) : divisor;
        SAY(g, "dup %s mod 0 eq @1 jumpif 3 mul 1 add @2 jump @1: %s%s div @2:", tested, sign,
            divisor);
    } else {
        static const char *const ways[] = {"mod",       "mod",      "div floor", "div floor",
                                           "div trunc", "div ceil", "div round"};
        SAY(g, "%s%s %s", sign, divisor, ONE_OF(g, ways));
    }
    return true;
}

static bool is_list(const Variable *variable, const Type *unused) {
    (void)unused;
    return variable->type->kind == KIND_LIST;
}

static bool list_length(Generator *g, const Subject *subject) {
    Variable list;
    if (!choose_variable(g, is_list, subject->type, &list))
        return false;
    SAY(g, "&v%u read len", list.name);
    return true;
}

static bool value_of_some_type(Generator *g, const Subject *subject) {
    Variable variable;
    if (!choose_writable(g, NULL, &variable) || !fits(variable.type, subject->type))
        return false;
    write_expression(g, variable.type);
    return true;
}

static const Form naturals[] = {
    TEMPLATE(10, 0, "$u $u add"),
    TEMPLATE(6, 0, "$u $u mul"),
    TEMPLATE(4, 0, "$u 1 add"),
    TEMPLATE(2, 0, "$u 31 mul $u add"),
    TEMPLATE(2, 0, "$u $u sub abs"),
    TEMPLATE(2, 0, "$u $u 1 add mod"),
    TEMPLATE(2, 0, "$u $u 1 add div floor"),
    TEMPLATE(1, 0, "$u $u min"),
    TEMPLATE(1, 0, "$u $u max"),
    TEMPLATE(1, 0, "$u $u sub dup 0 gte @1 jumpif drop 0 @1:"),
    TEMPLATE(1, 0, "$u sqrt floor"),
    TEMPLATE(1, 0, "$u string parse"),
    FUNCTION(6, 0, divide_by_constant),
    FUNCTION(2, WITH_LISTS, list_length),
    TEMPLATE(3, WITH_BITS, "$w 255 band"),
    TEMPLATE(2, WITH_BITS, "$w $u 4294967296 mod band"),
    TEMPLATE(2, WITH_BITS, "$n $n mul32"),
    TEMPLATE(2, WITH_BITS, "$n $n rotl32"),
    TEMPLATE(3, WITH_STRINGS, "$s len"),
    TEMPLATE(1, WITH_STRINGS, "$s \"z\" concat 0 get ord"),
    TEMPLATE(1, WITH_PILES, "depth"),
    TEMPLATE(1, WITH_LIBRARY, "random 100 mul floor"),
    TEMPLATE(1, WITH_LIBRARY, "args len width add height add"),
    FUNCTION(8, WITH_FOREIGN, foreign_number),
};

static const Form wholes[] = {
    TEMPLATE(10, 0, "$w $w add"),
    TEMPLATE(10, 0, "$w $w sub"),
    TEMPLATE(8, 0, "$w $w mul"),
    TEMPLATE(3, 0, "$w $k mul"),
    TEMPLATE(3, 0, "$w $k add"),
    TEMPLATE(1, 0, "$w dup mul"),
    TEMPLATE(5, 0, "$u"),
    TEMPLATE(2, 0, "$w neg"),
    TEMPLATE(2, 0, "$w abs"),
    TEMPLATE(2, 0, "$w $w min"),
    TEMPLATE(2, 0, "$w $w max"),
    TEMPLATE(2, 0, "$w $u 1 add mod"),
    TEMPLATE(2, 0, "$w $u 1 add div floor"),
    TEMPLATE(1, 0, "$w -1 $u sub mod"),
    TEMPLATE(1, 0, "$w -1 $u sub div floor"),
    TEMPLATE(1, 0, "$w $u 4 mod pow"),
    TEMPLATE(1, 0, "$w $w compare"),
    TEMPLATE(1, 0, "$w $u 1 add over over mod 0 eq @1 jumpif add @2 jump @1: div @2:"),
    TEMPLATE(1, 0, "$w dup 2 mod 0 eq @1 jumpif 2 div @1:"),
    FUNCTION(8, 0, divide_by_constant),
    TEMPLATE(2, WITH_EDGES, "$w $w mod"),
    TEMPLATE(2, WITH_EDGES, "$w $w div floor"),
    TEMPLATE(1, WITH_EDGES, "$w $x add"),
    TEMPLATE(2, WITH_EDGES, "9007199254740989 $u 7 mod add $w sub"),
    TEMPLATE(1, WITH_EDGES, "$w 4294967296 mul"),
    TEMPLATE(2, WITH_FRACTIONS, "$r floor"),
    TEMPLATE(2, WITH_FRACTIONS, "$r ceil"),
    TEMPLATE(2, WITH_FRACTIONS, "$r round"),
    TEMPLATE(2, WITH_FRACTIONS, "$r trunc"),
    TEMPLATE(3, WITH_BITS, "$n $n band"),
    TEMPLATE(3, WITH_BITS, "$n $n bor"),
    TEMPLATE(3, WITH_BITS, "$n $n bxor"),
    TEMPLATE(2, WITH_BITS, "$n bnot"),
    TEMPLATE(2, WITH_BITS, "$n $k shl"),
    TEMPLATE(2, WITH_BITS, "$n $k shr"),
    TEMPLATE(2, WITH_BITS, "$n $w 70 mod shl"),
    TEMPLATE(2, WITH_BITS, "$n $w 70 mod shr"),
    TEMPLATE(2, WITH_STRINGS, "$s $s find"),
    TEMPLATE(2, WITH_STRINGS, "$s $s compare"),
    TEMPLATE(1, WITH_STRINGS, "$w string parse"),
    TEMPLATE(4, WITH_DYNAMIC, "$a dup typeof \"number\" eq @1 jumpif drop $k @1:"),
    FUNCTION(12, WITH_LIBRARY, write_pure_operation),
    FUNCTION(10, WITH_FOREIGN, foreign_number),
};

static const Form reals[] = {
    TEMPLATE(5, 0, "$r $n add"),
    TEMPLATE(5, 0, "$n $r sub"),
    TEMPLATE(5, 0, "$r $r mul"),
    TEMPLATE(5, 0, "$n $n div"),
    TEMPLATE(3, 0, "$n $k div"),
    TEMPLATE(2, 0, "$n $r mod"),
    TEMPLATE(2, 0, "$r $r mul $r add"),
    TEMPLATE(2, 0, "$n abs sqrt"),
    TEMPLATE(1, 0, "$n sqrt"),
    TEMPLATE(1, 0, "$n $k pow"),
    TEMPLATE(1, 0, "$r neg"),
    TEMPLATE(1, 0, "$r $n min"),
    TEMPLATE(1, 0, "$n $r max"),
    TEMPLATE(4, 0, "$w"),
    TEMPLATE(2, WITH_EDGES, "$x"),
    TEMPLATE(1, WITH_STRINGS, "$s tryparse dup null neq @1 jumpif drop $k @1:"),
    FUNCTION(25, WITH_LIBRARY, write_pure_operation),
    FUNCTION(10, WITH_FOREIGN, foreign_number),
};

static const Form booleans[] = {
    TEMPLATE(4, 0, "$n $k lt"),
    TEMPLATE(4, 0, "$n $k gt"),
    TEMPLATE(3, 0, "$n $k lte"),
    TEMPLATE(3, 0, "$n $k gte"),
    TEMPLATE(3, 0, "$n $k eq"),
    TEMPLATE(2, 0, "$n $k neq"),
    TEMPLATE(3, 0, "$n $n lt"),
    TEMPLATE(2, 0, "$n $n gte"),
    TEMPLATE(2, 0, "$n $n eq"),
    TEMPLATE(4, 0, "$w 2 mod 0 eq"),
    TEMPLATE(2, 0, "$w 3 mod 1 eq"),
    TEMPLATE(3, 0, "$b not"),
    TEMPLATE(2, 0, "$b $b and"),
    TEMPLATE(2, 0, "$b $b or"),
    TEMPLATE(1, 0, "$b $b xor"),
    TEMPLATE(1, 0, "$b $b eq"),
    TEMPLATE(2, WITH_EDGES, "$n $x lt"),
    TEMPLATE(1, WITH_EDGES, "$n $x eq"),
    TEMPLATE(1, WITH_EDGES, "1 $n div 0 lt"),
    TEMPLATE(4, WITH_STRINGS, "$s $s eq"),
    TEMPLATE(3, WITH_DYNAMIC, "$a $a eq"),
    TEMPLATE(3, WITH_DYNAMIC, "$a typeof \"string\" eq"),
    TEMPLATE(1, WITH_DYNAMIC, "$a typeof $a typeof eq"),
    TEMPLATE(1, WITH_LIBRARY, "eof"),
    FUNCTION(8, WITH_LIBRARY, write_pure_operation),
};

static const Form strings[] = {
    TEMPLATE(8, 0, "$s $s concat"),
    TEMPLATE(6, 0, "$n string"),
    TEMPLATE(1, 0, "$b string"),
    TEMPLATE(1, 0, "$a typeof"),
    TEMPLATE(1, 0, "$n $u 6 mod fixed"),
    TEMPLATE(2, 0, "$s $u 9 mod $u 30 mod slice"),
    TEMPLATE(2, 0, "$s \"xyz\" concat $u 3 mod get"),
    TEMPLATE(1, 0, "$u 900 mod 32 add chr"),
    TEMPLATE(1, 0, "$$ $s reverse"),
    TEMPLATE(1, 0, "$s trim"),
    TEMPLATE(1, 0, "$$ $s upper"),
    TEMPLATE(1, 0, "$$ $s lower"),
    TEMPLATE(1, 0, "$$ $s \"a\" $u string replace"),
    TEMPLATE(1, 0, "$$ $s \"1\" split \"+\" join"),
    TEMPLATE(1, 0, "$$ $s \"\" split \".\" join"),
    TEMPLATE(1, WITH_LIBRARY, "input"),
    TEMPLATE(2, WITH_DYNAMIC, "$$ $a string"),
    TEMPLATE(2, WITH_DYNAMIC, "$a dup typeof \"string\" eq @1 jumpif typeof @1:"),
};

static const Form anything[] = {
    TEMPLATE(4, 0, "$n"),
    TEMPLATE(2, 0, "$b"),
    TEMPLATE(1, 0, "null"),
    TEMPLATE(3, WITH_STRINGS, "$s 0 20 slice"),
    TEMPLATE(1, WITH_STRINGS, "$s tryparse"),
    TEMPLATE(1, WITH_LIBRARY, "\"TPOST_NO_SUCH_VARIABLE\" getenv"),
    FUNCTION(5, 0, value_of_some_type),
    FUNCTION(2, WITH_FOREIGN, foreign_string_or_null),
};

static const Form sealed_lists[] = {
    TEMPLATE(2, 0, "$t"),
    TEMPLATE(2, 0, "$t dup $E $i set"),
    TEMPLATE(2, 0, "$t dup $E push"),
    TEMPLATE(2, 0, "{ } $L @1: over $e push 1 sub dup 0 gt @1 jumpif drop"),
    TEMPLATE(1, WITH_LIBRARY, "$E $L fill"),
};

static const Form open_lists[] = {
    TEMPLATE(2, 0, "$t dup $E push"), TEMPLATE(2, 0, "$E $L $u 3 mod add fill"),
    TEMPLATE(1, 0, "$$ $T copy"),     TEMPLATE(1, 0, "$$ $T reverse"),
    TEMPLATE(1, 0, "$T 0 $L slice"),
};

void write_operator(Generator *g, const Type *type) {
    Subject subject = {.type = type};
    switch (type->kind) {
    case KIND_NATURAL: WRITE_FORM(g, &subject, naturals); break;
    case KIND_WHOLE: WRITE_FORM(g, &subject, wholes); break;
    case KIND_REAL: WRITE_FORM(g, &subject, reals); break;
    case KIND_BOOLEAN: WRITE_FORM(g, &subject, booleans); break;
    case KIND_STRING: WRITE_FORM(g, &subject, strings); break;
    case KIND_ANY: WRITE_FORM(g, &subject, anything); break;
    case KIND_LIST:
        if (type->sealed)
            WRITE_FORM(g, &subject, sealed_lists);
        else
            WRITE_FORM(g, &subject, open_lists);
        break;
    default: write_literal(g, type);
    }
}
