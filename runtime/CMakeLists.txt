# Linked into every compiled program, which keeps only the sections that it uses.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(tpost_runtime STATIC ${sources})
set_target_properties(tpost_runtime PROPERTIES OUTPUT_NAME tpost_runtime_alone)
target_compile_options(tpost_runtime PRIVATE
                       -O2 -ftree-vectorize -fno-math-errno -ffunction-sections -fdata-sections)
# Every executable carries these, and runs them once at most.
file(GLOB cold_sources CONFIGURE_DEPENDS errors/*.c turtlepost/*.c heap/memory_limit.c text/glyph.c
     io/terminal.c start.c)
set_source_files_properties(${cold_sources} PROPERTIES
                            COMPILE_OPTIONS "-Os;-fno-asynchronous-unwind-tables")

pkg_check_modules(FFI REQUIRED IMPORTED_TARGET libffi)
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET gmp)
pkg_check_modules(PCRE2 REQUIRED IMPORTED_TARGET libpcre2-8)
target_link_libraries(tpost_runtime PRIVATE PkgConfig::FFI PkgConfig::GMP PkgConfig::PCRE2 m ${CMAKE_DL_LIBS})
