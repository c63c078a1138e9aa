// Whole numbers near the ends of what a double and a machine word can hold.
#include "tests/differential/generator/generator.h"

// &a and &b hold words that go round the loop, and &p a list of them.
const Rule bit_rules[] = {
    {"setup", 1, 0, "#start &a write #start &b write 0 4 fill &p write"},
    {"start", 2, 0, "2463534242"},
    {"start", 2, 0, "\"123456789\" parse"},
    {"start", 1, 0, "1"},
    {"start", 1, 0, "9007199254740991"},
    {"start", 1, WITH_TWISTS, "-77"},

    {"count", 3, 0, "&i read"},
    {"count", 2, 0, "5"},
    {"count", 2, 0, "13"},
    {"count", 2, 0, "&i read 16 add"},
    {"count", 2, 0, "&i read 26 add"},
    {"count", 2, 0, "&i read 46 add"},
    {"count", 2, 0, "&b read 31 band"},
    {"count", 1, 0, "&b read 63 band"},
    {"count", 1, 0, "\"21\" parse"},
    {"count", 2, WITH_TWISTS, "&i read 58 add"},
    {"count", 1, WITH_TWISTS, "&i read 4 sub"},
    {"count", 1, WITH_TWISTS, "#guessed"},

    {"mask", 6, 0, "4294967295 band"},
    {"mask", 2, 0, "255 band"},
    {"mask", 2, 0, "9007199254740991 band"},
    {"mask", 1, 0, "1 #count shl 1 sub band"},
    {"mask", 2, 0, "4294967296 mod"},
    {"mask", 2, 0, "1000003 mod"},
    {"mask", 1, 0, "&i read 1 add mod"},
    {"mask", 1, 0, "#count shr"},
    {"mask", 1, WITH_TWISTS, "-256 band"},
    {"mask", 2, WITH_TWISTS, ""},

    {"word", 8, 0, "&a read"},
    {"word", 5, 0, "&b read"},
    {"word", 2, 0, "#number"},
    {"word", 2, 0, "&p read &i read 3 band get"},
    {"word", 4, 0, "#wide #mask"},

    // Rotations of 32 bits, and what only looks like one.
    {"narrow", 4, 0, "4294967295 band"},
    {"narrow", 1, 0, "8589934591 band"},
    {"rotation", 2, 0, "dup 7 shl swap 25 shr bor 4294967295 band"},
    {"rotation", 2, 0, "dup 3 shr swap 29 shl 4294967295 band bor"},
    {"rotation", 2, 0, "dup &i read shl swap 32 &i read sub shr bor 4294967295 band"},
    {"rotation", 1, 0, "dup 25 shl swap 7 shr bor 4294967295 band"},
    {"rotation", 1, 0, "dup 7 shl swap 24 shr bor 4294967295 band"},
    {"rotation", 1, 0, "dup &i read shl swap 31 &i read sub shr bor 4294967295 band"},
    {"rotation", 1, 0, "dup 7 shl swap 25 shr bor"},

    // These may pass 2^53, where the interpreter rounds, or 2^63, where it stops.
    {"wide", 6, 0, "#word #count shl"},
    {"wide", 3, 0, "1 #count shl"},
    {"wide", 3, 0, "#word #count shr"},
    {"wide", 4, 0, "#word dup #count shl bxor"},
    {"wide", 3, 0, "#word dup 7 shl swap 25 shr bor"},
    {"wide", 2, 0, "#word dup 25 shl swap 7 shr bor"},
    {"wide", 2, 0, "#word dup &i read shl swap 32 &i read sub shr bor"},
    {"wide", 2, 0, "#wide #word bor"},
    {"wide", 2, 0, "#wide #word bxor"},
    {"wide", 2, 0, "#wide #word add"},
    {"wide", 2, 0, "#word #word sub"},
    {"wide", 2, 0, "#wide bnot"},
    {"wide", 1, 0, "#word dup neg band"},
    {"wide", 1, 0, "#word dup 1 sub band"},
    {"wide", 2, 0, "#word 16777619 mul"},
    {"wide", 2, 0, "#word #word mul"},
    {"wide", 3, 0, "#wide #word mul32"},
    {"wide", 3, 0, "#wide #count rotl32"},

    {"probe", 4, 0, "#word &i read 6 mul shl println #word &i read 4 sub shr println"},
    {"probe", 4, 0, "&i read 715827882 mul #rotation println"},
    {"probe", 2, 0, "#word #narrow #rotation println"},

    {"step", 5, 0, "#wide #mask dup println &a write"},
    {"step", 3, 0, "#wide #mask &b write"},
    {"step", 5, 0, "#word #narrow #rotation dup println &a write"},
    {"step", 4, 0, "#wide #mask $O"},
    {"step", 2, 0, "#wide $O"},
    {"step", 2, 0, "&p read #wide #mask &i read 3 band set"},
    {"step", 1, 0, "#wide #wide eq print #wide #word lt println"},
    {"step", 1, 0, "#word 1 #count shl band 0 eq println"},
    // Division shows the sign of a zero.
    {"step", 2, 0, "1 #word 6 sub 3 mod div println"},

    {"finish", 1, 0, "&a read println &b read println &p read 1 get println &p read 2 get println"},
    {0},
};

// Guesses fail in some rounds and hold again in later ones, while &a, &b and the lists &p and &q
// are in use. @f recurses, so that a guess may also fail under pending calls.
const Rule guess_rules[] = {
    {"setup", 1, 0,
     "@y jump @f: dup 0 eq @1 jumpif dup 3 mul swap 1 sub @f call add ret @1: drop #input ret @y: "
     "1 &a write 2 &b write 0 8 fill &p write { 1 2 3 } &q write"},
    {"input", 4, 0, "#guessed"},
    {"input", 1, 0, "&i read 5 mod 2 sub 3 mul"},
    {"input", 1, 0, "&i read 4 mod 3 pow 100000 mul dup mul dup mul"},
    {"input", 1, 0, "&i read 2 div"},

    {"integer", 3, 0, "&a read"},
    {"integer", 2, 0, "&b read"},
    {"integer", 2, 0, "&i read"},
    {"integer", 2, 0, "#input"},
    {"integer", 2, 0, "&p read &i read 8 mod get"},
    {"integer", 1, 0, "&q read 0 get"},
    {"integer", 1, 0, "3 @f call"},

    {"step", 4, 0, "#input &a write"},
    {"step", 2, 0, "&i read &a write"},
    {"step", 3, 0, "&b read 31 mul #integer add 1009 mod dup println &b write"},
    {"step", 3, 0, "&p read #integer &i read 8 mod set"},
    {"step", 1, 0, "&q read #integer push"},
    {"step", 1, 0, "#flag @1 jumpif &p read copy &q write @1:"},
    {"step", 1, 0, "#flag @1 jumpif 0 8 fill &p write @1:"},
    {"step", 3, 0, "#integer 2 mod 0 eq println"},
    {"step", 2, 0, "#integer #integer 4 div floor add $O"},
    {"step", 3, 0,
     "0 0 @1: swap &p read 2 pick get add 7 mod swap 1 add dup 8 lt @1 jumpif drop println"},
    {"step", 2, 0,
     "&a read 0 @1: &p read 2 pick 2 pick add 2 pick set 2 add dup 8 lt @1 jumpif drop drop"},
    {"step", 1, 0,
     "#integer dup 0 gte over 8 lt and not @1 jumpif &p read over get println @1: drop"},

    {"finish", 1, 0, "&a read println &b read println &p read 3 get println &q read pop println"},
    {0},
};
