autocmd BufRead,BufNewFile *.tpost setfiletype tpost
