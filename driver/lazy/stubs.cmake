# A script that writes OUTPUT, which defines the LazyLibrary NAME: a stub for every function that
# ARCHIVE calls and whose name starts with a match of PREFIX. LIBRARY is the shared library's file.

execute_process(COMMAND ${NM} --undefined-only --portability ${ARCHIVE}
                OUTPUT_VARIABLE symbols COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "\n(${PREFIX})[A-Za-z0-9_]*" functions "${symbols}")
list(TRANSFORM functions STRIP)
list(REMOVE_DUPLICATES functions)
list(SORT functions)

execute_process(COMMAND ${OBJDUMP} --private-headers ${LIBRARY}
                OUTPUT_VARIABLE headers COMMAND_ERROR_IS_FATAL ANY)
if(NOT headers MATCHES "SONAME +([^\n]+)")
  message(FATAL_ERROR "${LIBRARY} is not a shared library.")
endif()
set(soname ${CMAKE_MATCH_1})
file(REAL_PATH ${LIBRARY} path)

foreach(function IN LISTS functions)
  string(APPEND stubs "STUB(${function})\n")
  string(APPEND rows "    ROW(${function})\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"driver/lazy/stubs.h\"

${stubs}
static const LazyFunction functions[] = {
${rows}    {0},
};

const LazyLibrary ${NAME} = {\"${soname}\", \"${path}\", functions};
")
