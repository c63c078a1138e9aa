// Maps with literal keys and short lists, which the compiler may keep as structs or in registers.
#include "tests/differential/generator/generator.h"

// &a and &b hold records, and &p a list of them. Each has numbers under "x" and "y".
const Rule record_rules[] = {
    {"setup", 1, 0,
     "@y jump @m: &u write &t write map dup &t read \"x\" set dup &u read \"y\" set ret "
     "@n: dup \"x\" get swap \"y\" get add ret @y: "
     "#new &a write #new &b write { } &p write &p read #new push"},

    {"new", 8, 0, "map dup #number \"x\" set dup #number \"y\" set"},
    {"new", 4, 0, "#number #number @m call"},
    {"new", 2, 0, "{ \"x\" 1 \"y\" 2 } tomap"},
    {"new", 2, 0, "\"x\" #number \"y\" #number 4 list tomap"},
    {"new", 3, 0, "#new dup #value #extra set"},
    {"new", 1, 0, "{ \"a\" 1 \"b\" 2 \"c\" 3 \"x\" 4 \"d\" 5 \"y\" 6 \"e\" 7 } tomap"},
    {"new", 1, 0, "#new dup dup \"next\" set"},
    {"new", 2, WITH_TWISTS, "map dup #number \"y\" set dup #number \"x\" set"},
    {"new", 1, WITH_TWISTS, "{ \"y\" 1 \"x\" 2 \"y\" 3 } tomap"},
    {"new", 2, WITH_TWISTS,
     "map dup 1 \"x\" set #flag @1 jumpif dup #value #extra set @1: dup 2 \"y\" set"},
    {"new", 1, WITH_TWISTS,
     "map dup #key get println dup 3 \"x\" set dup len println dup 4 \"y\" set"},

    {"record", 6, 0, "&a read"},
    {"record", 4, 0, "&b read"},
    {"record", 3, 0, "#new"},
    {"record", 3, 0, "&p read &i read &p read len mod get"},
    {"record", 2, 0, "#record #record #flag @1 jumpif swap @1: drop"},
    {"record", 1, 0, "#record copy"},

    {"field", 5, 0, "\"x\""},
    {"field", 5, 0, "\"y\""},
    {"field", 1, WITH_TWISTS, "\"xy\" &i read 2 mod get"},
    {"field", 1, WITH_TWISTS, "{ \"x\" \"y\" } &i read 2 mod get"},
    {"field", 1, WITH_TWISTS, "\"x\" #flag @1 jumpif drop \"y\" @1:"},
    {"extra", 6, 0, "\"z\""},
    {"extra", 4, 0, "\"name\""},
    {"extra", 1, WITH_TWISTS, "\"na\" \"me\" concat"},
    {"extra", 1, WITH_TWISTS, "\"k\" &i read string concat"},
    {"extra", 1, WITH_TWISTS, "#small"},
    {"key", 1, 0, "#field"},
    {"key", 1, 0, "#extra"},

    {"probe", 4, 0,
     "{ \"x\" 1 \"y\" 2 } tomap &c write &c read #number string \"x\" &i read 2 mod 0 eq @1 jumpif "
     "drop \"y\" @1: set &c read \"x\" get typeof \"string\" eq print &c read \"y\" get typeof "
     "\"string\" eq println"},
    // One that only &e has, from node to node, unless a twist says otherwise.
    {"probe", 5, 0,
     "#own &e write #flag @1 jumpif #alone @1: #flag @2 jumpif #alone @2: &e read \"x\" get print "
     "&e read \"y\" get println &b read \"x\" get println #last"},
    {"probe", 2, 0,
     "{ \"x\" 1 \"y\" 2 } tomap &e write #flag @1 jumpif { \"y\" 3 \"x\" 4 } tomap &e write @1: "
     "&e read println"},
    {"own", 4, 0, "map dup #number \"x\" set dup #number \"y\" set"},
    {"own", 1, 0, "#new"},
    {"alone", 4, 0, "&e read #number #field set"},
    {"alone", 2, 0, "#own &e write"},
    {"alone", 2, 0, "&e read &b write #own &e write"},
    {"alone", 2, 0, "&e read &b write #flag @1 jumpif &e read #number \"x\" set @1:"},
    {"alone", 1, 0, "&e read #value #extra set"},
    {"alone", 1, 0, "map dup #number \"y\" set dup #number \"x\" set &e write"},
    {"alone", 1, 0, "#aside"},
    {"last", 1, 0, ""},
    {"last", 2, 0, "&e read println"},
    // Records of whole numbers, until one comes that is not.
    {"probe", 4, 0,
     "&i read 0 gt @1 jumpif { } &d write @1: &d read map dup #guessed \"n\" set #flag @2 jumpif "
     "dup &i read 3 sub \"m\" set @2: push &d read 0 get dup \"n\" get 2 mod print dup \"m\" get "
     "print println &d read dup len 1 sub get dup \"n\" get print #key get println"},
    {"probe", 2, 0,
     "#record dup #value \"z\" set dup \"z\" del dup \"z\" has print \"z\" get println"},
    {"probe", 2, 0,
     "#new #flag @1 jumpif dup &b write @1: dup #number \"x\" set \"x\" get println &b read \"x\" "
     "get println"},

    {"step", 6, 0, "#record #field get $O"},
    {"step", 5, 0, "#record #number #field set"},
    {"step", 4, 0, "#record dup #field get #number add #field set"},
    {"step", 3, 0, "#record &a write"},
    {"step", 2, 0, "#record &b write"},
    {"step", 2, 0, "&p read #record push"},
    {"step", 2, 0, "#record @n call println"},
    {"step", 3, 0, "#record #extra get println"},
    {"step", 3, 0, "#record #tag \"kind\" set #record \"kind\" get #tag eq println"},
    {"tag", 4, 0, "\"leaf\""},
    {"tag", 2, 0, "{ \"leaf\" \"fork\" } &i read 2 mod get"},
    {"tag", 2, WITH_TWISTS, "\"le\" \"af\" concat"},
    {"step", 2, 0, "#record #record eq println"},
    {"step", 3, 0, "#record dup \"x\" get #record #number \"x\" set println \"x\" get println"},
    // One that escapes on one path, and is changed afterwards.
    {"step", 3, 0,
     "#new #flag @1 jumpif dup &b write @1: dup #number #field set #field get println"},
    {"step", 2, 0,
     "#new #flag @1 jumpif &p read over push @1: dup #number \"y\" set \"y\" get println"},
    {"step", 2, 0, "#new #aside #field get println"},
    {"step", 2, 0, "#record #record \"next\" set"},
    {"step", 2, 0, "#record \"next\" get dup null eq @1 jumpif #field get @1: println"},
    {"step", 3, 0, "#flag @1 jumpif #record #value #extra set @1:"},
    {"step", 2, 0, "#record #key has println"},
    {"step", 2, 0, "#record #key #value getor println"},
    {"step", 3, 0,
     "#record dup #value \"z\" set dup \"z\" del dup \"z\" has print \"z\" get println"},
    {"step", 3, 0, "#record dup #value #extra set dup len print keys \",\" join println"},
    {"step", 2, WITH_TWISTS, "#record #extra del"},
    {"step", 1, WITH_TWISTS, "#record dup \"x\" del dup \"x\" get println #number \"x\" set"},
    {"step", 2, WITH_TWISTS, "#record println"},
    {"step", 2, WITH_TWISTS, "#record keys println"},
    {"step", 1, WITH_TWISTS, "#record len println"},
    {"step", 1, WITH_TWISTS, "#record dup keys #small over len mod get get println"},
    {"step", 1, WITH_TWISTS, "map dup 1 #record set #record has println"},
    {"step", 1, WITH_TWISTS, "&p read #record find println"},
    {"step", 1, WITH_TWISTS, "#record #flag @1 jumpif drop { 1 } @1: len println"},
    {"step", 1, WITH_FAULTS, "$! not @1 jumpif #record #extra get 1 add println @1:"},
    {"step", 1, WITH_FAULTS, "$! not @1 jumpif #record 1 add println @1:"},

    {"finish", 3, 0,
     "&a read \"x\" get println &b read \"y\" get println &p read pop @n call println"},
    {"finish", 2, 0, "&a read println &b read println &p read println"},
    {0},
};

// &a and &b hold lists of at least two numbers, and &p a list of those.
const Rule tuple_rules[] = {
    {"setup", 1, 0,
     "@y jump @m: &u write &t write { } dup &t read push dup &u read push ret "
     "@n: dup 0 get swap 1 get sub ret @y: "
     "#new &a write #new &b write { } &p write &p read #new push"},

    {"new", 5, 0, "#number #number 2 list"},
    {"new", 3, 0, "{ 1 2 }"},
    {"new", 3, 0, "{ 0 0 } dup #number 0 set dup #number 1 set"},
    {"new", 3, 0, "#number #number @m call"},
    {"new", 1, WITH_TWISTS, "#number 2 fill"},
    {"new", 1, WITH_TWISTS, "#number #number #number 3 list"},
    {"new", 1, WITH_TWISTS, "#number #number \"2\" parse list"},
    {"new", 1, WITH_TWISTS, "{ 5 6 } #flag @1 jumpif dup #number push @1:"},

    {"tuple", 6, 0, "&a read"},
    {"tuple", 4, 0, "&b read"},
    {"tuple", 5, 0, "#new"},
    {"tuple", 3, 0, "&p read &i read &p read len mod get"},
    {"tuple", 2, 0, "#tuple #tuple #flag @1 jumpif swap @1: drop"},
    {"tuple", 1, 0, "#tuple copy"},
    {"tuple", 1, WITH_TWISTS, "#tuple reverse"},

    {"index", 4, 0, "0"},
    {"index", 4, 0, "1"},
    {"index", 1, WITH_TWISTS, "&i read 2 mod"},
    {"index", 1, WITH_TWISTS, "1.5"},

    {"probe", 3, 0,
     "{ 0 1 2 3 4 5 6 7 8 9 10 11 12 } dup #number #index set dup &c write &i read get println"},
    {"probe", 3, 0,
     "#new &e write #flag @1 jumpif &e read #number #index set @1: #flag @2 jumpif &e read &b "
     "write "
     "#flag @2 jumpif #new &e write @2: &e read #number 0 set &e read 1 get print &b read println"},
    // Pairs of small integers, some of them alike.
    {"probe", 5, 0,
     "&i read 0 gt @1 jumpif { } &d write @1: &d read #half #half 2 list push #pair 0 get print "
     "#pair 1 get println #tell"},
    {"half", 4, 0, "&i read 2 mod"},
    {"half", 1, 0, "&i read 4194298 add"},
    {"half", 1, 0, "-4194298 &i read sub"},
    {"half", 1, WITH_TWISTS, "#guessed"},
    {"pair", 1, 0, "&d read &i read 2 div floor get"},
    {"pair", 1, 0, "&d read &i read get"},
    {"tell", 3, 0, "&d read println"},
    {"tell", 2, 0, "#pair &d read 0 get eq println"},
    {"tell", 1, 0, "&d read #pair find println"},
    {"tell", 1, 0, "map dup 1 &d read 0 get set #pair has println"},
    {"tell", 1, 0, "#pair 7 0 set &d read println"},
    {"tell", 1, 0, "#collection"},
    {"probe", 3, 0, "#new dup &b write dup #number 0 set 0 get println &b read 0 get println"},

    {"step", 6, 0, "#tuple #index get $O"},
    {"step", 5, 0, "#tuple #number #index set"},
    {"step", 3, 0, "#tuple &a write"},
    {"step", 2, 0, "#tuple &b write"},
    {"step", 3, 0, "&a read 1 get &a read 0 get #number add 2 list &a write"},
    {"step", 2, 0, "&p read #tuple push"},
    {"step", 2, 0, "#tuple @n call println"},
    {"step", 2, 0, "#tuple #tuple eq println"},
    {"step", 1, 0, "#tuple len println"},
    {"step", 2, 0, "#number #value 2 list unpack println println"},
    {"step", 2, 0, "#tuple dup len &t write unpack &t read list println"},
    {"step", 3, 0,
     "#new #flag @1 jumpif dup &b write @1: dup #number #index set #index get println"},
    {"step", 2, 0, "#new dup #number 0 set #aside 0 get println"},
    {"step", 2, 0, "#new dup 2 list dup 0 get #number 0 set 1 get 0 get println"},
    {"step", 2, 0,
     "#number #value #tuple 3 list #flag @1 jumpif dup #value 1 set @1: unpack 0 get print print "
     "println"},
    {"step", 1, WITH_TWISTS, "#tuple #flag @1 jumpif drop \"ab\" @1: #index get println"},
    {"step", 2, WITH_TWISTS, "#tuple #tuple compare println"},
    {"step", 1, WITH_TWISTS, "&p read sort"},
    {"step", 1, WITH_TWISTS, "#tuple sort"},
    {"step", 2, WITH_TWISTS, "#tuple println"},
    {"step", 1, WITH_TWISTS, "#flag @1 jumpif #tuple #number push @1:"},
    {"step", 1, WITH_TWISTS, "#tuple dup 0 del #number push"},
    {"step", 1, WITH_TWISTS, "#tuple dup pop println #number 0 insert"},
    {"step", 1, WITH_FAULTS, "$! not @1 jumpif #tuple 2 get println @1:"},
    {"step", 1, WITH_FAULTS, "$! not @1 jumpif #new 7 push #new dup 9 push tomap println @1:"},

    {"finish", 3, 0, "&a read 0 get println &b read 1 get println &p read pop @n call println"},
    {"finish", 2, 0, "&a read println &b read println &p read println"},
    {0},
};
