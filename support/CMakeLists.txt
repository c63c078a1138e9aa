add_library(tpost_support STATIC digraph.c memory.c table.c text.c)
