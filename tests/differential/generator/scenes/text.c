// Strings that are scanned, appended to while shared, and used as keys.
#include "tests/differential/generator/generate.h"
#include "tests/differential/generator/generator.h"

#define STRAY_BYTES "\"" STRAY_BYTES_VARIABLE "\" getenv string \",\" split #small over len mod get"

// &a and &b hold strings, &p a list of earlier ones, and &m counts.
const Rule text_rules[] = {
    {"setup", 1, 0, "#piece &a write #piece &b write { \"\" } &p write map &m write"},

    {"piece", 4, 0, "\"a\""},
    {"piece", 2, 0, "\"\""},
    {"piece", 2, 0, "\"b,\\u0022c\\n\" \"\\r\" concat"},
    {"piece", 2, 0, "\"abcde\""},
    {"piece", 2, 0, "\"the quick brown fox jumps\""},
    {"piece", 3, 0, "#number string"},
    {"piece", 3, 0, "&i read 97 add chr"},
    {"piece", 3, 0, "\"abcdefghijklm\" &i read get"},
    {"piece", 1, 0, "\"abcdefghijklm\" 0 &i read slice"},
    {"piece", 1, WITH_TWISTS, "\"\\0\""},
    {"piece", 2, WITH_TWISTS, "&i read 122 add chr"},
    {"piece", 2, WITH_TWISTS, "\"n\\u00e9\\u20ac\\U0001F422\""},
    {"piece", 1, WITH_TWISTS, "\"\\ufffd\""},
    {"piece", 2, WITH_TWISTS, "\"a\" $! not @1 jumpif drop \"\\u00e9\" @1:"},
    {"piece", 5, WITH_TWISTS, STRAY_BYTES},

    {"text", 5, 0, "&a read"},
    {"text", 3, 0, "&b read"},
    {"text", 4, 0, "#piece"},
    {"text", 3, 0, "#text #piece concat"},
    {"text", 1, 0, "#piece #text concat"},
    {"text", 2, 0, "#text #small dup #small add slice"},
    {"text", 2, 0, "#character"},
    {"text", 1, 0, "&p read &i read &p read len mod get"},
    {"character", 2, 0, "&a read \".\" concat #small over len mod get"},
    {"character", 1, 0, "\".\" #text concat dup len 1 sub get"},

    {"look", 3, 0, "ord println"},
    {"look", 2, 0, "\"a\" eq print"},
    {"look", 1, 0, "\"\\u00e9\" eq print"},
    {"look", 2, 0, "#character compare print"},
    {"look", 2, 0, "dup ord chr eq print"},
    {"look", 1, 0, "dup upper lower eq print"},
    {"look", 1, 0, "dup \"\" split 0 get eq print"},
    {"look", 1, 0, "\"abc\\u00e9\" swap find print"},
    {"look", 1, 0, "&b read swap concat 0 60 slice &b write"},
    {"look", 2, 0, "#count"},
    {"count", 2, 0, "&k write &m read &m read &k read 0 getor 1 add &k read set"},
    {"count", 2, 0,
     "&k write &m read dup &k read get dup null neq @1 jumpif drop 0 @1: 1 add &k read set"},
    {"count", 2, 0,
     "&m read over has @1 jumpif &m read 0 2 pick set @1: &m read swap over over get 1 add swap "
     "set"},
    // The map or the key changes between the lookup and the store.
    {"count", 1, 0,
     "&k write &m read &k read 0 getor &m read #text del &m read swap 1 add &k read set"},
    {"count", 1, 0,
     "&k write &m read &k read 0 getor &m read 0 #number set &m read swap 1 add &k read set"},
    {"count", 1, 0,
     "&k write &m read &k read 0 getor #text &k write &m read swap 1 add &k read set"},

    {"probe", 5, 0,
     "#piece &i read 122 add chr concat \"z\" concat dup len print dup dup len 2 sub get println 1 "
     "get ord println"},
    {"probe", 4, 0,
     "&i read 0 gt @1 jumpif map &n write @1: &n read &i read has print &n read 5 &i read set &n "
     "read &i read get println"},
    {"probe", 4, 0,
     "\"abcde\" &i read 2 mod 0 eq @1 jumpif 0 5 slice reverse reverse @1: &n write "
     "map dup 1 \"abcde\" set &n read has print &n read \"abcde\" eq println"},
    {"probe", 4, 0, "\"a\" #piece concat \"a\" #piece concat over over compare print eq println"},

    {"step", 5, 0, "&a read #piece concat &a write"},
    {"step", 2, 0, "#text 0 70 slice &a write"},
    {"step", 2, 0, "&a read &b write"},
    {"step", 2, 0, "&b read #piece concat &b write"},
    {"step", 2, 0, "&p read #text push"},
    {"step", 3, 0, "&a read dup #piece concat &a write dup #piece concat println println"},
    {"step", 1, 0, "&a read len 99 gt @1 jumpif &a read dup concat &a write @1:"},
    {"step", 2, 0, "#text #piece concat dup #piece concat #piece concat println println"},
    {"step", 2, 0, "#text 0 99 slice #piece concat println #text string #piece concat println"},
    {"step", 3, 0, "#text len println"},
    {"step", 3, 0, "#text #text eq println"},
    {"step", 3, 0, "#text #text compare println"},
    {"step", 1, 0,
     "#text \"abcde\" eq print #text \"ab\" startswith print #text \"de\" endswith println"},
    {"step", 1, 0, "#text #text find println"},
    {"step", 1, 0, "#text #piece startswith print #text #piece endswith println"},
    {"step", 3, 0, "#character #look"},
    {"step", 4, 0,
     "#text 0 @1: over len over lte @2 jumpif over over get #look 1 add @1 jump @2: drop drop"},
    {"step", 4, 0, "#text #count"},
    {"step", 1, 0, "&m read #text del"},
    {"step", 1, 0, "#text #aside println"},
    {"step", 1, WITH_LIBRARY, "#text lines println"},
    {"step", 1, WITH_LIBRARY, "#text \"\\u0022\" \"\" replace \",\" csv println"},
    {"step", 1, WITH_FAULTS, "$! not @1 jumpif #text dup len get println @1:"},
    {"step", 1, WITH_FAULTS, "$! not @1 jumpif #text ord println @1:"},

    {"finish", 1, 0, "&a read println &b read println &p read println &m read println"},
    {0},
};

// &a grows at its end, which it may do in place for as long as nothing else has it.
const Rule append_rules[] = {
    {"setup", 1, 0,
     "@y jump @f: #grow ret @g: &a local #grow &a read println ret @h: &a read swap concat &a "
     "write ret @y: "
     "#start &a write \"\" &b write { } &p write map &m write"},
    {"start", 2, 0, "\"\""},
    {"start", 1, 0, "\"a literal of some length\""},
    {"start", 1, 0, "&i read string \"!\" concat"},

    {"piece", 5, 0, "\"x\""},
    {"piece", 3, 0, "\"abcdefghijklm\" &i read get"},
    {"piece", 2, 0, "\"and some more\""},
    {"piece", 1, 0, "\"\""},
    {"piece", 1, 0, "#number string"},
    {"piece", 1, WITH_TWISTS, "&i read 122 add chr"},
    {"piece", 1, WITH_TWISTS, "&a read 0 3 slice"},
    {"piece", 1, WITH_TWISTS, STRAY_BYTES},

    {"grow", 6, 0, "&a read #piece concat &a write"},
    {"grow", 2, 0, "&a read #piece concat #piece concat &a write"},
    {"grow", 2, 0, "9 @1: &a read \"y\" concat &a write 1 sub dup 0 gt @1 jumpif drop"},
    {"grow", 1, 0, "&a read #piece concat &a write #guessed 2 mod println"},
    {"append", 4, 0, "#grow"},
    {"append", 1, 0, "@f call"},
    {"append", 1, 0, "#piece @h call"},

    {"held", 6, 0, "&a read"},
    {"held", 1, 0, "&a read string"},
    {"held", 1, 0, "&a read \"\" concat"},
    {"held", 1, 0, "&a read 0 999 slice"},
    {"held", 1, 0, "&a read trim"},
    {"held", 1, 0, "&a read #piece concat dup &a write"},
    {"held", 1, WITH_REFERENCES, "&a &b #flag @1 jumpif swap @1: drop read"},

    // The same on the stack, under a counter.
    {"build", 1, 0, "#start 4 @1: swap #add #meddle swap 1 sub dup 0 gt @1 jumpif drop"},
    {"add", 3, 0, "#piece concat"},
    {"add", 1, 0, "#piece concat #piece concat"},
    {"add", 1, 0, "#flag @1 jumpif #piece concat @1:"},
    {"meddle", 3, 0, ""},
    {"meddle", 2, 0, "&p read over push"},
    {"meddle", 2, 0, "#flag @1 jumpif dup &b write @1:"},
    {"meddle", 2, 0, "dup #flag @1 jumpif swap \"w\" concat swap @1: println"},
    {"meddle", 1, 0, "dup \"v\" concat swap println"},
    {"meddle", 1, 0, "&m read over has print &m read 1 2 pick set"},
    {"meddle", 1, 0, "#guessed 2 mod println"},
    {"meddle", 1, 0, "@f call"},

    {"probe", 3, 0, "#build println"},
    {"probe", 3, 0,
     "\"\" 4 @1: swap \"x\" concat #flag @2 jumpif dup &b write @2: swap 1 sub dup 0 gt @1 jumpif "
     "drop println &b read println"},
    {"probe", 3, 0,
     "\"\" \"\" 4 @1: &t write \"x\" concat swap println dup &t read 1 sub dup 0 gt @1 jumpif drop "
     "println println"},
    {"probe", 3, 0, "#grow &p read &a read push #grow"},
    {"probe", 2, 0, "#grow &m read 1 &a read set #grow"},
    {"probe", 4, 0, "#grow &a read &b write #flag @1 jumpif #grow @1: &b read println"},

    {"step", 5, 0, "#append"},
    {"step", 3, 0, "#build println"},
    {"step", 1, 0, "#build &a write #append"},
    {"step", 3, 0, "#append #held #append println"},
    {"step", 2, 0, "#append #held #flag @1 jumpif #append @1: println"},
    {"step", 3, 0, "#append &b read println #held &b write #append"},
    {"step", 2, 0, "#append &p read #held push"},
    {"step", 2, 0, "#append &m read &i read #held set"},
    {"step", 1, 0, "&m read &a read has print #append &m read &a read get println"},
    {"step", 2, 0, "#append &a read len println &a read &b read compare println"},
    {"step", 1, 0, "#append &a read \"x\" endswith println"},
    {"step", 2, 0, "#append @g call &a read println"},
    {"step", 1, 0, "#flag @1 jumpif #start &a write @1:"},
    {"step", 1, 0, "#flag @1 jumpif &b read &a write @1:"},
    {"step", 1, 0, "&a read len 40 gt @1 jumpif &a read dup concat &a write @1:"},

    {"finish", 1, 0, "&a read println &b read println &p read println &m read println"},
    {0},
};
