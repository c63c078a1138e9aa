autocmd BufRead,BufNewFile *.tpost setfiletype tpost
autocmd BufRead,BufNewFile *.ys setfiletype yodascript
autocmd BufRead,BufNewFile *.tsrp setfiletype tsrp
autocmd BufRead,BufNewFile *.rpn setfiletype rpn
