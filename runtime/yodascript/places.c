#include "runtime/yodascript/places.h"

#include "runtime/core/fail.h"
#include "runtime/yodascript/functions.h"
#include "runtime/yodascript/sharing.h"

static TpString keys_name = {"keys", 4, 0}, self_name = {"self", 4, 0};

TpValue ys_literal_member(TpValue name) {
    if (tp_equal(name, tp_from_string(&keys_name)))
        return tp_from_string(&keys_name);
    return tp_equal(name, tp_from_string(&self_name)) ? tp_from_string(&self_name) : name;
}

static YsPlace broken(TpValue reference, YsIntent intent) {
    if (intent != YS_PROBE)
        ys_fail_reference(ys_name_text(ys_name_of(reference)));
    return ys_nowhere(TP_MISSING);
}

// The place that a name stands for, which is another's if its variable is tied.
static YsPlace look_up(TpValue reference, YsIntent intent) {
    uint32_t variable = ys_lookup(ys_name_of(reference));
    if (variable == TP_NONE)
        return broken(reference, intent);
    TpValue path = ys_variable(variable)->path;
    if (ys_variable(variable)->tie != TP_NONE)
        variable = ys_variable(variable)->tie;
    if (ys_variable(variable)->is_deleted)
        return broken(reference, intent);
    YsPlace place = {ys_variable(variable)->value, TP_NULL, TP_NULL, variable};
    for (uint32_t i = 0; path != TP_NULL && i < tp_as_list(path)->length; i++)
        place = ys_select(place, tp_as_list(path)->items[i], intent);
    return place;
}

YsPlace ys_settle(YsPlace place, YsIntent intent) {
    TpValue first = place.value;
    for (uint32_t steps = 0; tp_is_small(place.value, YS_REFERENCE); steps++)
        place = steps > ys_longest_chain() ? broken(first, intent) : look_up(place.value, intent);
    return place;
}

void ys_store(YsPlace place, TpValue value) {
    if (place.container != TP_NULL)
        tp_set(place.container, value, place.key);
    else if (place.variable != TP_NONE)
        ys_variable(place.variable)->value = value;
}

TpValue ys_own_place(YsPlace place) {
    TpValue own = ys_own(place.value);
    if (own != place.value)
        ys_store(place, own);
    return own;
}

static YsPlace select_element(YsPlace place, int32_t index, YsIntent intent) {
    int64_t length = tp_as_list(place.value)->length;
    int64_t offset = index < 0 ? index + length : index;
    if (offset < 0 || offset >= length) {
        if (intent != YS_PROBE)
            tp_fail_index(place.value, tp_from_number(index));
        return ys_nowhere(TP_MISSING);
    }
    return (YsPlace){tp_as_list(place.value)->items[offset], place.value,
                     tp_from_number((double)offset), place.variable};
}

static YsPlace select_member(YsPlace place, TpValue name, YsIntent intent) {
    YsPlace member = {tp_get(place.value, name), place.value, name, place.variable};
    if (member.value != TP_NULL || tp_has(place.value, name) == TP_TRUE)
        return member;
    if (intent == YS_PROBE)
        return ys_nowhere(TP_MISSING);
    if (intent == YS_CREATE) {
        member.value = tp_map();
        ys_store(member, member.value);
        return member;
    }
    if (name == tp_from_string(&keys_name))
        return ys_nowhere(tp_keys(place.value));
    if (name != tp_from_string(&self_name))
        ys_fail_member(place.value, name);
    return place;
}

YsPlace ys_select(YsPlace place, TpValue selector, YsIntent intent) {
    TpTypes needed = tp_is_small(selector, YS_INDEX) ? YS_LIST : YS_OBJECT;
    if (!ys_is(place.value, needed)) {
        if (intent != YS_PROBE)
            tp_fail_operand(place.value, needed);
        return ys_nowhere(TP_MISSING);
    }
    if (intent >= YS_CHANGE)
        place.value = ys_own_place(place);
    return needed == YS_LIST ? select_element(place, (int32_t)tp_as_index(selector), intent)
                             : select_member(place, selector, intent);
}

TpValue ys_follow(TpValue value) {
    if (!tp_is_small(value, YS_REFERENCE))
        return value;
    // Most names lead straight to a value.
    uint32_t variable = ys_lookup(ys_name_of(value));
    const YsVariable *found = variable == TP_NONE ? NULL : ys_variable(variable);
    if (found && found->tie == TP_NONE && !tp_is_small(found->value, YS_REFERENCE))
        return found->value;
    return ys_settle(ys_nowhere(value), YS_READ).value;
}

TpValue ys_enter_element(TpValue element, uint32_t *references) {
    if (ys_is(element, YS_REFERENCE) && ++*references > ys_longest_chain())
        broken(element, YS_READ);
    return ys_follow(element);
}

bool ys_leads_to(TpValue reference, uint32_t name) {
    for (uint32_t steps = 0; ys_is(reference, YS_REFERENCE) && steps <= ys_longest_chain();
         steps++) {
        if (ys_name_of(reference) == name)
            return true;
        reference = look_up(reference, YS_PROBE).value;
    }
    return false;
}
