pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(tpost_lsp STATIC ${sources})
target_compile_definitions(tpost_lsp PRIVATE TPOST_VERSION="${PROJECT_VERSION}")
target_link_libraries(tpost_lsp PUBLIC tpost_analysis PRIVATE PkgConfig::JANSSON)
