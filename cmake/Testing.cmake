# How a folder under tests/ declares its tests. CTest calls each one FOLDER/NAME.

find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)
pkg_check_modules(CHECK REQUIRED IMPORTED_TARGET check)

# tpost_check_test(NAME SOURCES file... LIBRARIES target...)
# A program of Check unit tests. Its sources define test_suite(); see tests/support/unit.h.
function(tpost_check_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME folder)
  set(target test_${folder}_${name})
  add_executable(${target} ${arg_SOURCES})
  target_link_libraries(${target} PRIVATE tpost_test_main ${arg_LIBRARIES})
  # Check's macros rely on an extension.
  target_compile_options(${target} PRIVATE
    $<$<C_COMPILER_ID:Clang>:-Wno-gnu-zero-variadic-macro-arguments>)
  add_test(NAME ${folder}/${name} COMMAND ${target})
  set_tests_properties(${folder}/${name} PROPERTIES LABELS unit)
endfunction()

# tpost_python_test(FILE [NAME name CASES class...] [ENVIRONMENT NAME=VALUE...] [LABELS label...])
# A file of unittest cases, such as test_build.py, which can import tests/support/harness.py.
# With NAME and CASES, only those of its classes, so that a slow file can be run in parallel.
function(tpost_python_test file)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "NAME" "CASES;ENVIRONMENT;LABELS")
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME folder)
  cmake_path(GET file STEM module)
  string(REGEX REPLACE "^test_" "" name ${module})
  set(cases ${module})
  if(arg_CASES)
    set(name ${arg_NAME})
    list(TRANSFORM arg_CASES PREPEND ${module}. OUTPUT_VARIABLE cases)
  endif()
  add_test(NAME ${folder}/${name}
           COMMAND Python3::Interpreter -B -m unittest ${cases}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set(environment TPOST=${PROJECT_BINARY_DIR}/tpost
                  PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support
                  TPOST_SANITIZE=$<BOOL:${TPOST_SANITIZE}>
                  ${arg_ENVIRONMENT})
  set_tests_properties(${folder}/${name} PROPERTIES
                       ENVIRONMENT "${environment}" LABELS "end-to-end;${arg_LABELS}")
endfunction()
