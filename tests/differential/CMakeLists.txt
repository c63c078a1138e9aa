if(NOT TARGET tpost_codegen OR NOT TARGET tpost_interpreter)
  return()
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS generator/*.c)
add_library(tpost_generator STATIC ${sources})
target_link_libraries(tpost_generator PUBLIC tpost_frontend)

# The programs that it loads may call any part of the runtime.
add_executable(differential campaign.c census.c child.c compiler.c jit.c main.c modes.c reduce.c)
set_target_properties(differential PROPERTIES ENABLE_EXPORTS ON)
target_link_options(differential PRIVATE -Wl,--wrap=tp_sweep_blocks
  "SHELL:-Wl,--whole-archive $<TARGET_FILE:tpost_runtime> -Wl,--no-whole-archive")
target_link_libraries(differential PRIVATE tpost_generator tpost_codegen tpost_interpreter)
target_include_directories(differential SYSTEM PRIVATE
  $<FILTER:$<TARGET_PROPERTY:tpost_codegen,INCLUDE_DIRECTORIES>,INCLUDE,llvm>)

tpost_check_test(parts SOURCES test_parts.c reduce.c LIBRARIES tpost_generator)
tpost_python_test(test_seeds.py ENVIRONMENT DIFFERENTIAL=$<TARGET_FILE:differential>)
