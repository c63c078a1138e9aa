#include "frontend/yodascript/specialiser/recursion.h"

#include "frontend/yodascript/specialiser/ownership.h"
#include "frontend/yodascript/specialiser/scopes.h"

// Code that is passed along is what makes one use of a lambda differ from another.
static bool link_variables(Specialiser *s, Links *links, uint32_t then, uint32_t now) {
    if (then == NONE || now == NONE)
        return then == now;
    FOR_EACH (link, *links)
        if (link->then == then || link->now == now)
            return link->then == then && link->now == now;
    PUSH(*links, (Link){.then = then, .now = now});
    return variable_value(s, then).type.callees == variable_value(s, now).type.callees &&
           s->variables.items[then].is_self == s->variables.items[now].is_self;
}

static bool match_arguments(Specialiser *s, const Activation *old, const Activation *new,
                            Links *links) {
    if (old->signature != new->signature || old->matched != new->matched ||
        old->arguments.count != new->arguments.count)
        return false;
    for (uint32_t i = 0; i < old->arguments.count; i++) {
        Argument then = old->arguments.items[i];
        Argument now = new->arguments.items[i];
        if (then.is_self != now.is_self || then.value.type.callees != now.value.type.callees ||
            !link_variables(s, links, then.tie, now.tie))
            return false;
    }
    return true;
}

static bool match_names(Specialiser *s, const Activation *old, Links *links) {
    uint32_t names = child_site(s->knowledge, old->site, SLOT_NAMES);
    for (uint32_t i = 0; i < site_at(s->knowledge, names)->list.count; i++) {
        uint32_t name = site_at(s->knowledge, names)->list.items[i];
        Binding then = earlier_meaning(s, name, old->first_binding);
        Binding now = meaning_of(s, name, false);
        if (then.alias != now.alias || then.is_tied != now.is_tied ||
            !link_variables(s, links, then.variable, now.variable))
            return false;
    }
    return true;
}

Activation *find_reentry(Specialiser *s, const Activation *call, Links *links) {
    for (Activation *old = s->call; old; old = old->outer) {
        links->count = 0;
        if (match_arguments(s, old, call, links) && match_names(s, old, links))
            return old;
    }
    return NULL;
}

// What one may hold, so may the other. An assigned value would outlive a loan to either.
static void share_facts(Specialiser *s, Link link, uint32_t writes) {
    Knowledge *knowledge = s->knowledge;
    uint32_t then = s->variables.items[link.then].site;
    uint32_t now = s->variables.items[link.now].site;
    widen_site(knowledge, now, widen_site(knowledge, then, site_at(knowledge, now)->type));
    if (writes & WRITE_WHOLE) {
        raise_flags(knowledge, then, VARIABLE_MUST_OWN);
        raise_flags(knowledge, now, VARIABLE_MUST_OWN);
    }
}

void prepare_reentry(Specialiser *s, Activation *target, Links links) {
    s->has_loop = true;
    for (Activation *call = s->call; call != target->outer; call = call->outer) {
        call->routine.is_recursive = true;
        raise_flags(s->knowledge, call->site, CALL_RECURS);
    }
    uint32_t changes = child_site(s->knowledge, target->site, SLOT_CHANGES);
    for (uint32_t i = 0; i < site_at(s->knowledge, changes)->list.count; i++)
        will_change(s, site_at(s->knowledge, changes)->list.items[i]);
    FOR_EACH (link, links) {
        uint32_t writes = writes_of(s, target, link->then);
        note_write(s, link->now, writes);
        if (link->then == link->now)
            continue;
        share_facts(s, *link, writes);
        link->saved = in_temporary(s, variable_value(s, link->then));
    }
}

void exchange_in(Specialiser *s, Links links) {
    FOR_EACH (link, links)
        if (link->then != link->now)
            emit_load(s, variable_value(s, link->now));
    for (uint32_t i = links.count; i--;)
        if (links.items[i].then != links.items[i].now)
            emit_store(s, variable_value(s, links.items[i].then));
}

static bool comes_back(Specialiser *s, const Activation *target, Link link) {
    return link.then != link.now && (writes_of(s, target, link.then) & WRITE_WHOLE);
}

void exchange_out(Specialiser *s, const Activation *target, Links links) {
    FOR_EACH (link, links)
        if (comes_back(s, target, *link))
            emit_load(s, variable_value(s, link->then));
    FOR_EACH (link, links)
        if (link->then != link->now)
            emit_move(s, variable_value(s, link->then), link->saved);
    for (uint32_t i = links.count; i--;)
        if (comes_back(s, target, links.items[i]))
            emit_store(s, variable_value(s, links.items[i].now));
}
