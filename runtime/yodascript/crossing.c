#include "runtime/yodascript/crossing.h"

#include "runtime/core/operations.h"
#include "runtime/heap/buffer.h"
#include "runtime/yodascript/frames.h"
#include "runtime/yodascript/sharing.h"

// In elements checked.
enum {
    FREE_CHECKS = 1 << 25,
    CHECKS_PER_STEP = 64,
};

static TpBuffer imported; // variables
static uint64_t checks;

void ys_begin_entry(void) {
    imported.length = 0;
}

TpValue ys_is_unbound(TpValue reference) {
    return tp_from_boolean(ys_lookup(ys_name_of(reference)) == TP_NONE);
}

TpValue ys_import(TpValue reference) {
    uint32_t variable = ys_lookup(ys_name_of(reference));
    if (variable != TP_NONE && ys_variable(variable)->tie != TP_NONE)
        variable = ys_variable(variable)->tie;
    if (variable == TP_NONE || ys_is(ys_variable(variable)->value, YS_REFERENCE))
        return TP_FALSE;
    YsPlace place = ys_settle(ys_nowhere(reference), YS_PROBE);
    if (place.value == TP_MISSING || place.variable != variable)
        return TP_FALSE;
    for (size_t i = 0; i < imported.length / sizeof variable; i++)
        if (((const uint32_t *)imported.bytes)[i] == variable)
            return TP_FALSE;
    tp_buffer_append(&imported, (const char *)&variable, sizeof variable);
    return place.value;
}

TpValue ys_afford(TpValue container) {
    uint64_t total = checks + 1 + (uint64_t)tp_as_number(tp_len(container));
    if (total > FREE_CHECKS + ys_steps * CHECKS_PER_STEP)
        return TP_FALSE;
    checks = total;
    return TP_TRUE;
}

void ys_export(TpValue value, TpValue reference) {
    if (ys_lookup(ys_name_of(reference)) == TP_NONE)
        ys_bind(ys_name_of(reference), TP_NULL);
    ys_store(ys_settle(ys_nowhere(reference), YS_CHANGE), ys_share(value));
}

void ys_export_item(TpValue value) {
    ys_push(ys_share(value));
}
