" Vim syntax file for YodaScript.
if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,-,:
syntax keyword yodascriptConditional if else elseif cond condition
syntax keyword yodascriptRepeat while repeat foreach for-each
syntax keyword yodascriptStatement lambda lam return break pass define insert eval object obj
syntax keyword yodascriptConstant true false null pi e inf nan
syntax match yodascriptNumber /\%(^\|[[:space:]({,]\)\@1<=[-+]\=\%(0x\x\+\|\%(\d\+\.\=\d*\|\.\d\+\)\%([eE][-+]\=\d\+\)\=\)/
syntax match yodascriptReference /\$[^[:space:]#}),]\+/
syntax match yodascriptMember /\%(^\|[[:space:]{]\)\@1<=:[^[:space:]#}),]\+/
syntax match yodascriptEscape /\\\%(\o\{1,3}\|x\x\{1,2}\|.\)/ contained
syntax region yodascriptString start=/"/ skip=/\\./ end=/"/ oneline contains=yodascriptEscape
syntax match yodascriptComment /#.*/ contains=@Spell

highlight default link yodascriptConditional Conditional
highlight default link yodascriptRepeat Repeat
highlight default link yodascriptStatement Statement
highlight default link yodascriptConstant Constant
highlight default link yodascriptNumber Number
highlight default link yodascriptReference Identifier
highlight default link yodascriptMember Type
highlight default link yodascriptEscape SpecialChar
highlight default link yodascriptString String
highlight default link yodascriptComment Comment

let b:current_syntax = 'yodascript'
