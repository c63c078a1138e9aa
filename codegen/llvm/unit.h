// What the modules of one compilation share.
#pragma once

#include "codegen/facts/analyse.h"
#include "codegen/llvm/options.h"
#include "codegen/regions/regions.h"
#include "support/table.h"

// The general version has all of the program, and the fast one its islands; see flow/islands.h.
typedef enum {
    VERSION_GENERAL,
    VERSION_FAST,
    VERSION_COUNT
} VersionId;

typedef struct {
    const Program *program;
    Analysis *analysis;
    const Flow *flow;
    const CodegenOptions *options;
    Version versions[VERSION_COUNT]; // the fast one may have no regions

    uint32_t most_kept; // by any one call
    uint32_t *shape_of; // by group: the number of a root's shape if it has records, or else NONE
    uint32_t module_count;
    uint32_t *module_of[VERSION_COUNT]; // by region

    // Those of calls come first, grouped by callee, so that a return is a dense switch.
    VECTOR(TpSite) sites;
    uint32_t *site_of_call;
    Table site_at;
} Unit;

void unit_init(Unit *unit, Analysis *analysis, const CodegenOptions *options, uint32_t max_modules);
void unit_free(Unit *unit);

uint32_t unit_site(Unit *unit, Origin origin);

// TP_TYPE_NUMBER or TP_TYPE_INT64 if a call saves one of its values as a bare integer, or else 0.
TpTypes bare_type(const Inference *inference, uint32_t call, uint32_t index);
