// Lists that change at the front, and structures that must not outlive their use.
#include "tests/differential/generator/generator.h"

// &q is never empty between steps, and &r may be the same list.
const Rule queue_rules[] = {
    {"setup", 1, 0, "#queue &q write &q read #flag @1 jumpif copy @1: &r write"},
    {"queue", 3, 0, "{ 1 2 3 }"},
    {"queue", 2, 0, "0 40 range"},
    {"queue", 2, 0, "#item 9 fill"},
    {"queue", 1, 0, "0 3000 range"},

    {"item", 8, 0, "#number"},
    {"item", 2, WITH_DYNAMIC, "#value"},
    {"item", 1, WITH_DYNAMIC, "#number 1 list"},
    {"list", 3, 0, "&q read"},
    {"list", 1, 0, "&r read"},
    {"front", 5, 0, "0"},
    {"front", 1, 0, "\"0\" parse"},

    {"change", 3, 0, "#list #item push"},
    {"change", 3, 0, "#list #item #front insert"},
    {"change", 1, 0, "#list #item 1 insert"},
    {"change", 4, 0, "#list dup #item push #front del"},
    {"change", 2, 0, "#list dup #item #front insert pop drop"},
    {"change", 4, 0, "#list dup len 2 lt @1 jumpif dup #front del @1: drop"},
    {"change", 1, 0, "#list dup len 3 lt @1 jumpif dup 1 del @1: drop"},
    {"change", 1, 0, "#list @1: dup 0 del dup len 0 gt @1 jumpif #item push"},

    {"step", 6, 0, "#change"},
    {"step", 4, 0, "40 @1: #change 1 sub dup 0 gt @1 jumpif drop"},
    {"step", 4, 0, "#list 0 get #change #list 0 get println println"},
    {"step", 2, 0, "#list dup len 1 sub get println"},
    {"step", 2, 0, "#list #item 0 set"},
    {"step", 1, 0, "#list len println"},
    {"step", 1, 0, "#change #collection"},
    {"step", 1, WITH_TWISTS, "#list 0 4 slice println"},
    {"step", 1, WITH_TWISTS, "#list copy &r write"},
    {"step", 1, WITH_TWISTS, "#list reverse &r write"},
    {"step", 1, WITH_TWISTS, "#list 0 9 slice \"+\" join println"},
    {"step", 1, WITH_TWISTS,
     "{ 3 -1 } dup #number push dup #number 0 insert dup 0 del dup sort println"},
    {"step", 1, WITH_TWISTS, "#list #item find println"},
    {"step", 1, WITH_FAULTS, "$! not @1 jumpif @2: #list 0 del @2 jump @1:"},

    {"finish", 2, 0,
     "&q read 0 @1: over over get println 1 add over len over gt @1 jumpif drop drop"},
    {"finish", 1, 0, "&q read println &r read len println"},
    {0},
};

// Megabytes go through a linked queue from &h to &t, of which little is alive at any time. One
// stale copy of an early node would keep all the later ones; see census.h.
const Rule garbage_rules[] = {
    {"setup", 2, 0,
     "@y jump @m: &t read over 0 set &t write ret @y: #node dup &h write &t write 0 &n write "
     "#keep"},
    {"node", 2, 0, "{ null null } dup #ballast 1 set"},
    {"node", 1, 0, "null #ballast 2 list"},
    {"node", 2, WITH_MAPS, "map dup null 0 set dup #ballast 1 set"},
    {"ballast", 2, 0, "\"b\" 900 fill"},
    {"ballast", 1, 0, "0.5 900 fill"},

    // Ways in which the first node may be left behind.
    {"keep", 2, 0, ""},
    {"keep", 2, 0, "&h read &o write #aside null &o write"},
    {"keep", 2, 0, "&h read #aside 1 get len println"},
    {"keep", 2, 0, "#guessed println"},
    {"keep", 1, 0, "&h read @1 call @2 jump @1: &o local &o write &o read len println ret @2:"},
    {"keep", 1, 0, "{ } &o write &o read &h read push &o read 0 push &o read 0 del"},
    {"keep", 1, 0, "{ } &o write &o read &h read push &o read pop drop"},
    {"keep", 1, 0, "map &o write &o read &h read \"k\" set &o read \"k\" del"},

    {"advance", 2, 0, "#node &t read over 0 set &t write &h read 0 get &h write"},
    {"advance", 1, 0, "#node @m call &h read 0 get &h write"},
    {"advance", 1, 0, "&h read #node @m call 0 get &h write"},

    {"step", 6, 0, "100 @1: #advance 1 sub dup 0 gt @1 jumpif drop"},
    {"step", 2, 0,
     "&h read null &h write 100 @1: swap #node @m call 0 get swap 1 sub dup 0 gt @1 jumpif drop &h "
     "write"},
    {"step", 1, 0, "#keep"},
    {"step", 1, 0, "#guessed &n read add &n write"},

    {"finish", 3, 0, "&h read 1 get len println &n read println"},
    // Each pending call has had a list, and is done with it.
    {"finish", 1, 0,
     "1000 @1 call println @3 jump @1: #ballast #flag @4 jumpif dup 0 push @4: len swap "
     "dup 0 eq @2 jumpif 1 sub @1 call @2: add ret @3:"},
    {0},
};
