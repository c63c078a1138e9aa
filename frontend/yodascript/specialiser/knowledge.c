#include "frontend/yodascript/specialiser/knowledge.h"

#include "frontend/yodascript/syntax.h"

Knowledge knowledge_new(void) {
    Knowledge knowledge = {.clock = 1};
    PUSH(knowledge.sites, (Site){0});
    PUSH(knowledge.shapes, (Shape){0});
    yoda_intern(&knowledge.callee_sets, "", 0);
    return knowledge;
}

void knowledge_free(Knowledge *knowledge) {
    FOR_EACH (site, knowledge->sites)
        VECTOR_FREE(site->list);
    FOR_EACH (shape, knowledge->shapes)
        VECTOR_FREE(shape->members);
    VECTOR_FREE(knowledge->sites);
    VECTOR_FREE(knowledge->shapes);
    table_free(&knowledge->children);
    names_free(&knowledge->callee_sets);
    names_free(&knowledge->signatures);
}

uint32_t child_site(Knowledge *knowledge, uint32_t parent, uint32_t key) {
    uint32_t site = table_get(&knowledge->children, key_pair(parent, key));
    if (site == NONE) {
        site = PUSH(knowledge->sites, (Site){0});
        table_put(&knowledge->children, key_pair(parent, key), site);
    }
    return site;
}

void raise_flags(Knowledge *knowledge, uint32_t site, uint32_t flags) {
    knowledge->has_grown |= (flags & ~site_at(knowledge, site)->number) != 0;
    site_at(knowledge, site)->number |= flags;
}

void enlist(Knowledge *knowledge, uint32_t site, uint32_t entry) {
    uint32_t mark = child_site(knowledge, site, entry);
    if (!site_at(knowledge, mark)->number)
        PUSH(site_at(knowledge, site)->list, entry);
    raise_flags(knowledge, mark, 1);
}

uint32_t root_shape(const Knowledge *knowledge, uint32_t shape) {
    Shape *shapes = knowledge->shapes.items;
    while (shapes[shape].parent != shape)
        shape = shapes[shape].parent = shapes[shapes[shape].parent].parent;
    return shape;
}

Shape *shape_at(const Knowledge *knowledge, uint32_t shape) {
    return &knowledge->shapes.items[root_shape(knowledge, shape)];
}

Callees callees_of(const Knowledge *knowledge, Type type) {
    Name set = knowledge->callee_sets.entries.items[type.callees];
    return (Callees){(const Callee *)set.bytes, set.length / sizeof(Callee)};
}

Type callee_type(Knowledge *knowledge, Callee callee) {
    uint32_t set = yoda_intern(&knowledge->callee_sets, (const char *)&callee, sizeof callee);
    return (Type){callee.is_lambda ? YS_LAMBDA : YS_MACRO, .callees = set};
}

static uint32_t join_callees(Knowledge *knowledge, Type a, Type b) {
    if (!a.callees || !b.callees || a.callees == b.callees)
        return a.callees | b.callees;
    Callees left = callees_of(knowledge, a);
    Callees right = callees_of(knowledge, b);
    VECTOR(Callee) all = {0};
    for (uint32_t i = 0, j = 0; i < left.count || j < right.count;) {
        int order = i == left.count    ? 1
                    : j == right.count ? -1
                                       : memcmp(&left.items[i], &right.items[j], sizeof(Callee));
        PUSH(all, order <= 0 ? left.items[i] : right.items[j]);
        i += order <= 0;
        j += order >= 0;
    }
    uint32_t set =
        yoda_intern(&knowledge->callee_sets, (const char *)all.items, all.count * sizeof(Callee));
    VECTOR_FREE(all);
    return set;
}

// Moves members that were kept apart back into a shape, as it is now.
static void restore_members(Knowledge *knowledge, uint32_t shape, Shape old) {
    FOR_EACH (member, old.members)
        widen_part(knowledge, shape, member->name, member->type);
    VECTOR_FREE(old.members);
}

static Shape detach_members(Shape *shape) {
    Shape old = *shape;
    memset(&shape->members, 0, sizeof shape->members);
    return old;
}

static uint32_t unite(Knowledge *knowledge, uint32_t a, uint32_t b) {
    a = root_shape(knowledge, a);
    b = root_shape(knowledge, b);
    if (!a || !b || a == b)
        return a | b;
    knowledge->has_grown = true;
    Shape old = detach_members(shape_at(knowledge, b));
    Shape *kept = shape_at(knowledge, a);
    knowledge->shapes.items[b].parent = a;
    kept->kinds |= old.kinds;
    if (old.changed_at > kept->changed_at)
        kept->changed_at = old.changed_at;
    widen_part(knowledge, a, ELEMENTS, old.elements);
    if (old.is_keyed)
        widen_part(knowledge, a, ANY_MEMBER, old.any_member);
    restore_members(knowledge, a, old);
    return a;
}

Type join_types(Knowledge *knowledge, Type a, Type b) {
    uint32_t callees = join_callees(knowledge, a, b);
    return (Type){a.kinds | b.kinds, callees, unite(knowledge, a.shape, b.shape)};
}

Type narrow_type(Type type, TpTypes kinds) {
    kinds &= type.kinds;
    return (Type){kinds, kinds & (YS_MACRO | YS_LAMBDA) ? type.callees : 0,
                  kinds & YS_CONTAINER ? type.shape : 0};
}

// The type is written before the shapes are united, since that may move or merge it.
static void widen(Knowledge *knowledge, Type *into, Type type) {
    Type old = *into;
    *into = (Type){old.kinds | type.kinds, join_callees(knowledge, old, type),
                   old.shape ? old.shape : type.shape};
    knowledge->has_grown |= memcmp(into, &old, sizeof old) != 0;
    unite(knowledge, old.shape, type.shape);
}

Type widen_site(Knowledge *knowledge, uint32_t site, Type type) {
    widen(knowledge, &site_at(knowledge, site)->type, type);
    return site_at(knowledge, site)->type;
}

Type container_at(Knowledge *knowledge, uint32_t site, TpTypes kind) {
    Type *type = &site_at(knowledge, child_site(knowledge, site, kind))->type;
    if (!type->kinds) {
        uint32_t shape = knowledge->shapes.count;
        PUSH(knowledge->shapes, (Shape){.parent = shape, .kinds = kind});
        *type = (Type){kind, .shape = shape};
    }
    return *type;
}

static Type *find_part(Knowledge *knowledge, uint32_t index, uint32_t part) {
    Shape *shape = shape_at(knowledge, index);
    if (part == ANY_MEMBER && !shape->is_keyed) {
        shape->is_keyed = knowledge->has_grown = true;
        restore_members(knowledge, index, detach_members(shape));
        shape = shape_at(knowledge, index);
    }
    if (part == ELEMENTS || shape->is_keyed)
        return part == ELEMENTS ? &shape->elements : &shape->any_member;
    FOR_EACH (member, shape->members)
        if (member->name == part)
            return &member->type;
    return NULL;
}

Type part_type(Knowledge *knowledge, uint32_t shape, uint32_t part) {
    const Type *type = shape ? find_part(knowledge, shape, part) : NULL;
    return type ? *type : (Type){0};
}

void widen_part(Knowledge *knowledge, uint32_t shape, uint32_t part, Type type) {
    if (!shape)
        return;
    if (!find_part(knowledge, shape, part))
        PUSH(shape_at(knowledge, shape)->members, (Member){.name = part});
    widen(knowledge, find_part(knowledge, shape, part), type);
}

static bool visit_shape(Knowledge *knowledge, uint32_t index, uint64_t time);

static bool visit_parts(Knowledge *knowledge, const Shape *shape, uint64_t time) {
    FOR_EACH (member, shape->members)
        if (visit_shape(knowledge, member->type.shape, time))
            return true;
    return visit_shape(knowledge, shape->elements.shape, time) ||
           visit_shape(knowledge, shape->any_member.shape, time);
}

static bool visit_shape(Knowledge *knowledge, uint32_t index, uint64_t time) {
    Shape *shape = shape_at(knowledge, index);
    if (!index || shape->visit == knowledge->visit)
        return false;
    shape->visit = knowledge->visit;
    return shape->changed_at > time || visit_parts(knowledge, shape, time);
}

bool is_recursive_shape(Knowledge *knowledge, uint32_t shape) {
    knowledge->visit++;
    visit_parts(knowledge, shape_at(knowledge, shape), UINT64_MAX);
    return shape_at(knowledge, shape)->visit == knowledge->visit;
}

bool changed_since(Knowledge *knowledge, Type type, uint64_t time) {
    knowledge->visit++;
    return visit_shape(knowledge, type.shape, time);
}

void mark_changed(Knowledge *knowledge, uint32_t shape) {
    if (!shape)
        return;
    knowledge->has_grown |= !shape_at(knowledge, shape)->changed_at;
    shape_at(knowledge, shape)->changed_at = ++knowledge->clock;
}
