file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(tpost_frontend STATIC ${sources})
target_link_libraries(tpost_frontend PUBLIC tpost_support tpost_runtime)
