file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(tpost_support STATIC ${sources})
