add_library(tpost_support STATIC memory.c table.c text.c)
