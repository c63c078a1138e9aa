add_library(tpost_interpreter STATIC
  apply.c constants.c execute.c interpreter.c link.c segment.c trace.c translate.c)
target_link_libraries(tpost_interpreter PUBLIC tpost_frontend tpost_runtime)

# Left to themselves, both compilers merge the handlers' indirect jumps into a few shared ones.
set(dispatch_options -fno-math-errno)
if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
  list(APPEND dispatch_options -fno-crossjumping -fno-gcse -fno-tree-vectorize)
elseif(CMAKE_C_COMPILER_ID STREQUAL "Clang" AND CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 19)
  list(APPEND dispatch_options -mllvm=-tail-dup-pred-size=1000 -mllvm=-tail-dup-succ-size=1000)
endif()
set_source_files_properties(execute.c PROPERTIES COMPILE_OPTIONS "${dispatch_options}")
