#include "codegen/facts/strings.h"

Fact fact_of_literal(const Constant *string) {
    return string->length > 1 ? fact_of_types(TP_TYPE_STRING) : fact_of_character();
}

Fact fact_of_rearranged(Fact original) {
    fact_include(&original, fact_of_types(original.types & TP_TYPE_STRING), false);
    return original;
}

Fact fact_of_parts(const Walk *walk, const Step *split) {
    const Constant *separator =
        constant_of(walk->inference->flow, source_of(walk->node, split, 1), CONSTANT_STRING);
    return separator && !separator->length ? fact_of_character() : fact_of_types(TP_TYPE_STRING);
}
