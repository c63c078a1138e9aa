// Subroutines that save globals with `local`, and those that are given a label.
#include "tests/differential/generator/generator.h"

// &a and &b hold numbers, and &c anything. @g calls nothing, @h may call @g, and @f also recurses.
const Rule local_rules[] = {
    {"setup", 1, 0,
     "1 &a write 2 &b write 0 &d write 0 &e write @y jump "
     "@g: #saves #act #act ret @k: &e read 1 add &e write ret "
     "@m: #guard &e read 100 add &e write #small 0 eq @2 jumpif &e read print @2: ret "
     "@h: #saves #deed @e: #deed #leave "
     "@f: &d local &d write #saves #act &d read 0 lte @1 jumpif #recurse #deed @1: &d read print "
     "#leave "
     "@y:"},
    {"saves", 2, 0, ""},
    {"saves", 4, 0, "&a local"},
    {"saves", 3, 0, "&a local &b local"},
    {"saves", 2, 0, "&c local"},
    {"saves", 2, WITH_TWISTS, "#number &a write &a local"},
    // Only @m saves &e, so nothing else hides how it does.
    {"guard", 2, 0, "&e read 1 add &e write &e local"},
    {"guard", 2, 0, "@k call &e local"},
    {"guard", 1, 0, "#flag @1 jumpif &e local @1:"},
    {"guard", 2, 0, "&e &c #flag @1 jumpif swap @1: drop local"},
    {"leave", 5, 0, "ret"},
    {"leave", 1, 0, "&a read 1 add &b write ret"},
    {"leave", 1, WITH_TWISTS, "@g jump"},
    {"recurse", 3, 0, "&d read 1 sub @f call"},
    {"recurse", 2, 0, "&d read 1 sub @f call #act &d read 2 sub @f call"},
    {"recurse", 1, 0, "&a read &d read 1 sub @f call println"},
    {"recurse", 1, WITH_TWISTS, "&d read 1 sub #flag @f jumpif @f call"},

    {"global", 3, 0, "&a"},
    {"global", 2, 0, "&b"},
    {"global", 1, WITH_REFERENCES, "&a &b #flag @1 jumpif swap @1: drop"},
    {"global", 1, WITH_REFERENCES, "&a &b 2 list &i read 2 mod get"},

    {"act", 5, 0, "&a read &d read add 1 add &a write"},
    {"act", 4, 0, "#number #global write"},
    {"act", 3, 0, "#global read println"},
    {"act", 2, 0, "#value &c write"},
    {"act", 2, 0, "&d read string 1 list &c write"},
    {"act", 2, 0, "&c read println"},
    {"act", 1, 0, "#collection"},
    {"act", 3, WITH_TWISTS, "#global local #number #global write"},
    {"act", 2, WITH_TWISTS, "#flag @1 jumpif #global local @1:"},
    {"act", 2, WITH_TWISTS, "&d read 2 mod 0 eq @1 jumpif &c local &a local @1:"},
    {"act", 1, WITH_TWISTS, "3 @1: #global local dup #global write 1 sub dup 0 gt @1 jumpif drop"},
    {"act", 1, WITH_FAULTS, "$! not @1 jumpif &c read 1 add println @1:"},
    {"deed", 2, 0, "#act"},
    {"deed", 2, 0, "@g call"},
    {"deed", 1, 0, "#flag @g callif"},

    {"probe", 20, 0, "@m call &e read println @m call &e read println"},

    {"step", 4, 0, "#small 4 mod @f call #show"},
    {"step", 3, 0, "@h call #show"},
    {"step", 2, 0, "#deed #show"},
    {"step", 1, WITH_TWISTS, "@e call #show"},
    {"step", 1, WITH_LABELS, "@g @h 2 list &i read 2 mod get call #show"},
    {"show", 2, 0, "&a read println"},
    {"show", 1, 0, "&b read println &c read println"},

    {"finish", 1, 0, "&a read println &b read println &c read println &d read println"},
    {0},
};

// @m maps a list in place, @r reduces one, and @t applies a label twice. They are called with
// several labels, and lists of several kinds.
const Rule callback_rules[] = {
    {"setup", 1, 0,
     "{ 1 2 3 } &p write #list &q write 0 &a write @b &k write @y jump "
     "@b: #unary ret @c: #unary ret @d: #binary ret @e: #binary ret "
     "@m: &f write &l write 0 &j write @1: &l read dup &j read get &f read call &j read set "
     "&j read 1 add dup &j write 3 lt @1 jumpif ret "
     "@r: &f write &l write 0 &j write @2: &l read &j read get &f read call "
     "&j read 1 add dup &j write 3 lt @2 jumpif ret "
     "@t: swap over call swap #invoke "
     "@s: dup typeof print dup ret @y:"},
    {"list", 2, 0, "#number 3 fill"},
    {"list", 1, 0, "{ 0.5 -0 7 }"},
    {"invoke", 1, 0, "call ret"},
    {"invoke", 1, 0, "jump"},

    {"unary", 3, 0, "1 add"},
    {"unary", 2, 0, "#number add 1023 band"},
    {"unary", 2, 0, "dup mul 1000 mod"},
    {"unary", 1, 0, "2 div"},
    {"unary", 2, 0, "dup &a read add &a write"},
    // A callback that changes which one is called next, or what it is called on.
    {"unary", 2, WITH_TWISTS, "&f read @b neq @1 jumpif @c &f write @1: 2 add"},
    {"unary", 1, WITH_TWISTS, "&q read &l write neg"},
    {"binary", 3, 0, "add"},
    {"binary", 2, 0, "max"},
    {"binary", 2, 0, "swap 3 mul sub"},
    {"binary", 1, WITH_TWISTS, "@e &f write sub"},

    {"one", 3, 0, "@b"},
    {"one", 3, 0, "@c"},
    {"one", 1, 0, "&k read"},
    {"one", 1, 0, "@b @c #flag @1 jumpif swap @1: drop"},
    {"one", 1, 0, "map dup @c \"run\" set \"run\" get"},
    {"two", 1, 0, "@d"},
    {"two", 1, 0, "@e"},
    {"items", 2, 0, "&p read"},
    {"items", 1, 0, "&q read"},

    {"step", 4, 0, "#items #one @m call"},
    {"step", 4, 0, "#number #items #two @r call $O"},
    {"step", 3, 0, "#number #one @t call $O"},
    {"step", 1, 0, "#one &k write"},
    {"step", 2, 0, "#value @s call eq print #number @s call add println"},
    {"step", 1, WITH_TWISTS, "0 #items #one @r call println println println println"},
    {"step", 1, WITH_FAULTS, "$! not @1 jumpif \"x\" #one @t call println @1:"},

    {"finish", 1, 0, "&p read 0 get println &q read 2 get println &a read println"},
    {0},
};
