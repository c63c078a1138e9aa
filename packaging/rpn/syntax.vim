" Vim syntax for RPN, as tpost compiles it.
if exists("b:current_syntax")
  finish
endif

syntax iskeyword 33-34,36-126
syntax keyword rpnControl if if_branch for for_op while while_op repeat
syntax match rpnLiteral "\%(\S\)\@1<!\%(:\|literal\s\+\)[^ \t#]*"
syntax match rpnVariable "\%(\S\)\@1<!\%(\$\|\%(==\_s\)\@!=\|fetch\s\+\|store\s\+\)[^ \t#]*"
syntax match rpnCall "\%(\S\)\@1<!\%(@\|file_call\s\+\)[^ \t#]*"
syntax match rpnComment "#.*" contains=@Spell

highlight default link rpnControl Statement
highlight default link rpnLiteral Constant
highlight default link rpnVariable Identifier
highlight default link rpnCall Function
highlight default link rpnComment Comment

let b:current_syntax = "rpn"
