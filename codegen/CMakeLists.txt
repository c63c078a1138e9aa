set(LLVM_CONFIG llvm-config-19 CACHE STRING "The llvm-config of the LLVM to build against")

function(ask_llvm_config variable)
  execute_process(COMMAND ${LLVM_CONFIG} ${ARGN} OUTPUT_VARIABLE answer RESULT_VARIABLE status
                  OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "Cannot run ${LLVM_CONFIG}. Install LLVM 19 (llvm-19-dev on Debian), "
                        "or name another with -DLLVM_CONFIG=PATH.")
  endif()
  set(${variable} "${answer}" PARENT_SCOPE)
endfunction()

ask_llvm_config(llvm_includes --includedir)
ask_llvm_config(llvm_library --link-shared --libfiles)
add_library(llvm INTERFACE)
target_include_directories(llvm SYSTEM INTERFACE ${llvm_includes})
target_link_libraries(llvm INTERFACE ${llvm_library})

file(GLOB sources CONFIGURE_DEPENDS flow/*.c facts/*.c regions/*.c warnings/*.c)
add_library(tpost_analysis STATIC dot.c ${sources})
target_link_libraries(tpost_analysis PUBLIC tpost_frontend tpost_runtime tpost_support m)

find_package(Threads REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS llvm/*.c)
add_library(tpost_codegen STATIC codegen.c ${sources})
target_link_libraries(tpost_codegen PUBLIC tpost_analysis PRIVATE llvm Threads::Threads)
