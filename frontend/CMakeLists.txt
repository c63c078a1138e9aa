add_library(tpost_frontend STATIC
  blocks.c builder.c diagnostics.c encoding.c hints.c lexer.c literal.c loader.c names.c
  operations.c parser.c program.c reader.c source.c spelling.c)
target_link_libraries(tpost_frontend PUBLIC tpost_support tpost_runtime)
