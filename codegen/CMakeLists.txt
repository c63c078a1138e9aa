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

add_library(tpost_analysis STATIC
  analysis/analyse.c analysis/arms.c analysis/demand.c analysis/divisions.c analysis/effort.c
  analysis/expand.c analysis/fact.c analysis/flow.c analysis/heap.c analysis/infer.c
  analysis/inlining.c analysis/order.c analysis/peel.c analysis/places.c analysis/ranges.c
  analysis/reblock.c analysis/refine.c analysis/regions.c analysis/residence.c analysis/results.c
  analysis/shape.c analysis/speculate.c analysis/steps.c analysis/symbols.c analysis/transfer.c
  analysis/variables.c dot.c warnings.c)
target_link_libraries(tpost_analysis PUBLIC tpost_frontend tpost_runtime tpost_support m)

find_package(Threads REQUIRED)
add_library(tpost_codegen STATIC
  codegen.c llvm/backend.c llvm/compare.c llvm/constants.c llvm/debug.c llvm/doubles.c
  llvm/emitter.c llvm/exits.c llvm/foreign.c llvm/integers.c llvm/lists.c llvm/machine.c
  llvm/module.c llvm/numbers.c llvm/passes.c llvm/region.c llvm/state.c llvm/steps.c llvm/tables.c
  llvm/target.c llvm/unit.c llvm/values.c)
target_link_libraries(tpost_codegen PUBLIC tpost_analysis PRIVATE llvm Threads::Threads)
