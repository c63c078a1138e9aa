add_subdirectory(repl)

# The copy gives the archive a path that is known now, which OBJECT_DEPENDS needs.
set(archive ${CMAKE_CURRENT_BINARY_DIR}/embedded_runtime.a)
add_custom_command(OUTPUT ${archive}
                   COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:tpost_runtime> ${archive}
                   DEPENDS tpost_runtime VERBATIM)
set_source_files_properties(runtime_archive.c PROPERTIES
                            OBJECT_DEPENDS ${archive}
                            COMPILE_DEFINITIONS RUNTIME_ARCHIVE_PATH="${archive}")

add_executable(tpost
  bench.c build.c executable.c files.c link.c main.c message.c options.c pipeline.c process.c
  run.c runtime_archive.c scratch.c signals.c)
set_target_properties(tpost PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(tpost PRIVATE TPOST_VERSION="${PROJECT_VERSION}")
target_link_libraries(tpost PRIVATE tpost_codegen tpost_frontend tpost_interpreter tpost_repl)

if(TPOST_SANITIZE)
  target_compile_definitions(tpost PRIVATE
                             SANITIZER_FLAG="${sanitizer_flag}"
                             SANITIZER_COMPILER="${CMAKE_C_COMPILER}")
endif()
