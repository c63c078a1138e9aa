// What the passes over a program have found out. It only grows, and a pass that adds nothing has
// emitted code that is right.
//
// Containers are known by shape. Each place that makes one starts a shape, and two shapes become
// one as soon as a value may have either.
#pragma once

#include "runtime/yodascript/values.h"
#include "support/names.h"

// A zeroed type has no values.
typedef struct {
    TpTypes kinds;
    uint32_t callees; // a set of macros and lambdas; see callees_of
    uint32_t shape;   // of a list or an object
} Type;

typedef struct {
    uint32_t name; // a string
    Type type;
} Member;

typedef struct {
    uint32_t parent;
    TpTypes kinds;
    Type elements;
    VECTOR(Member) members;
    Type any_member; // stands for all members once a computed name has selected one
    bool is_keyed;
    uint64_t changed_at; // by the clock, when a container was last changed in place; 0 if never
    uint32_t visit;
} Shape;

// Something to remember about a word, in the context of all the runs of code that led to it. Sites
// form a tree, and what the fields mean is up to the user of each.
typedef struct {
    Type type;
    uint32_t number;
    Indices list;
} Site;

typedef struct {
    uint32_t name;
    uint32_t handler; // a code, or NONE
    uint32_t takes_rest;
} Parameter;

// A lambda. Signatures are numbered as the runtime will number them.
typedef struct {
    uint32_t code, count;
    Parameter parameters[];
} Signature;

typedef struct {
    uint32_t is_lambda;
    uint32_t index; // a code or a signature
} Callee;

typedef struct {
    const Callee *items;
    uint32_t count;
} Callees;

typedef struct {
    VECTOR(Site) sites;
    Table children;
    VECTOR(Shape) shapes;
    Names callee_sets, signatures;
    uint64_t clock;
    uint32_t visit;
    bool has_grown; // in this pass
} Knowledge;

enum {
    ROOT_SITE = 0
};

Knowledge knowledge_new(void);
void knowledge_free(Knowledge *knowledge);

uint32_t child_site(Knowledge *knowledge, uint32_t parent, uint32_t key);

// These pointers last until the next site or shape is made.
static inline Site *site_at(const Knowledge *knowledge, uint32_t site) {
    return &knowledge->sites.items[site];
}

Shape *shape_at(const Knowledge *knowledge, uint32_t shape);
uint32_t root_shape(const Knowledge *knowledge, uint32_t shape);

// A site's number as a set of flags.
void raise_flags(Knowledge *knowledge, uint32_t site, uint32_t flags);

static inline bool has_flag(const Knowledge *knowledge, uint32_t site, uint32_t flag) {
    return site_at(knowledge, site)->number & flag;
}

// Adds to a site's list, unless it is there.
void enlist(Knowledge *knowledge, uint32_t site, uint32_t entry);

Type join_types(Knowledge *knowledge, Type a, Type b);
Type narrow_type(Type type, TpTypes kinds);

// Makes the site's type cover another, and returns it.
Type widen_site(Knowledge *knowledge, uint32_t site, Type type);

// The list or object that is made at a site.
Type container_at(Knowledge *knowledge, uint32_t site, TpTypes kind);

// A part is the name of a member, or one of these.
#define ELEMENTS NONE
#define ANY_MEMBER (NONE - 1)

Type part_type(Knowledge *knowledge, uint32_t shape, uint32_t part);
void widen_part(Knowledge *knowledge, uint32_t shape, uint32_t part, Type type);

// Whether a container that a value of this type holds, at any depth, was changed after that time.
bool changed_since(Knowledge *knowledge, Type type, uint64_t time);
// Whether a container may hold others of its shape, as in a tree.
bool is_recursive_shape(Knowledge *knowledge, uint32_t shape);

void mark_changed(Knowledge *knowledge, uint32_t shape);

Type callee_type(Knowledge *knowledge, Callee callee);
Callees callees_of(const Knowledge *knowledge, Type type);

static inline const Signature *signature_at(const Knowledge *knowledge, uint32_t index) {
    return (const Signature *)knowledge->signatures.entries.items[index].bytes;
}
