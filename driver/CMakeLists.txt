add_subdirectory(lsp)
add_subdirectory(repl)

# The copy gives the archive a path that is known now, which OBJECT_DEPENDS needs.
set(archive ${CMAKE_CURRENT_BINARY_DIR}/embedded_runtime.a)
add_custom_command(OUTPUT ${archive}
                   COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:tpost_archive> ${archive}
                   DEPENDS tpost_archive VERBATIM)
set_source_files_properties(runtime_archive.c PROPERTIES
                            OBJECT_DEPENDS ${archive}
                            COMPILE_DEFINITIONS RUNTIME_ARCHIVE_PATH="${archive}")

add_executable(tpost
  bench.c build.c executable.c files.c link.c linkers.c main.c message.c options.c pipeline.c
  postmortem.c process.c
  run.c runtime_archive.c scratch.c signals.c user_files.c cache/cache.c cache/key.c lazy/library.c)
set_target_properties(tpost PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(tpost PRIVATE TPOST_VERSION="${PROJECT_VERSION}")
target_link_libraries(tpost PRIVATE tpost_codegen tpost_frontend tpost_interpreter tpost_repl tpost_lsp)
# The build ID is part of the cache's key. A library whose functions all have stubs is not needed.
target_link_options(tpost PRIVATE LINKER:--build-id,--as-needed)

# Defines the LazyLibrary `name`, for the functions with that prefix that the target `caller` uses.
function(load_lazily name library prefix caller)
  set(script ${CMAKE_CURRENT_SOURCE_DIR}/lazy/stubs.cmake)
  set(stubs ${CMAKE_CURRENT_BINARY_DIR}/${name}.c)
  add_custom_command(OUTPUT ${stubs} DEPENDS ${caller} ${script} VERBATIM
                     COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DOBJDUMP=${CMAKE_OBJDUMP}
                             -DNAME=${name} -DLIBRARY=${library} -DPREFIX=${prefix}
                             -DARCHIVE=$<TARGET_FILE:${caller}> -DOUTPUT=${stubs} -P ${script})
  target_sources(tpost PRIVATE ${stubs})
endfunction()

get_target_property(llvm_library llvm INTERFACE_LINK_LIBRARIES)
load_lazily(lazy_llvm ${llvm_library} "LLVM" tpost_codegen)
load_lazily(lazy_libedit ${pkgcfg_lib_LIBEDIT_edit} "el_|history" tpost_repl)
load_lazily(lazy_jansson ${pkgcfg_lib_JANSSON_jansson} "json_" tpost_lsp)

if(TPOST_SANITIZE)
  target_compile_definitions(tpost PRIVATE
                             SANITIZER_FLAG="${sanitizer_flag}"
                             SANITIZER_COMPILER="${CMAKE_C_COMPILER}")
endif()
