pkg_check_modules(LIBEDIT REQUIRED IMPORTED_TARGET libedit)

add_library(tpost_repl STATIC
  complete.c display.c editor.c explain.c history.c keyboard.c reader.c repl.c)
target_link_libraries(tpost_repl PUBLIC tpost_interpreter PRIVATE PkgConfig::LIBEDIT)
