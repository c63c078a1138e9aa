file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(tpost_interpreter STATIC ${sources})
target_link_libraries(tpost_interpreter PUBLIC tpost_frontend tpost_runtime)
target_compile_options(tpost_interpreter PRIVATE -fno-math-errno)

# Left to itself, clang 19 merges the handlers' indirect jumps into one. For gcc, see execute.c.
if(CMAKE_C_COMPILER_ID STREQUAL "Clang" AND CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 19)
  set_source_files_properties(execute.c PROPERTIES COMPILE_OPTIONS
                              "-mllvm=-tail-dup-pred-size=1000;-mllvm=-tail-dup-succ-size=1000")
endif()
