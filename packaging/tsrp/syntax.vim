" Vim syntax for TSRP, as tpost compiles it.
if exists("b:current_syntax")
  finish
endif

syntax iskeyword 33,35-90,92,94-122,124,126
syntax keyword tsrpControl exec run execute if eif while Repeat repeat hold set_hold import
syntax keyword tsrpControl Enter enter Leave leave Exit exit
syntax keyword tsrpBool true True false False
syntax keyword tsrpType byte sbyte short ushort int uint long ulong float double string
syntax match tsrpControl "\<[Rr]epeat:\k\+"
syntax match tsrpNumber "\<-\=\d\+\%(\.\d\+\)\=\%([eE][+-]\=\d\+\)\=\>"
syntax match tsrpVariable "\<\%(_\=\$\|_=\|==\@!\|:[:<>]\)\k\+"
syntax match tsrpString +\k\@1<!"\%([^"\\]\|\\.\)*"+
syntax match tsrpBracket "[][{}]"
syntax match tsrpComment "{\_[^{}]*}\_s*pop\>" contains=@Spell

highlight default link tsrpControl Statement
highlight default link tsrpBool Boolean
highlight default link tsrpType Type
highlight default link tsrpNumber Number
highlight default link tsrpVariable Identifier
highlight default link tsrpString String
highlight default link tsrpBracket Delimiter
highlight default link tsrpComment Comment

let b:current_syntax = "tsrp"
