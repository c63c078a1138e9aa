cmake_minimum_required(VERSION 3.20)
project(tpost VERSION 0.1.0 LANGUAGES C DESCRIPTION "An optimizing compiler for stack languages")

option(BUILD_TESTING "Build the tests, which need Check and Python" ON)
option(TPOST_SANITIZE "Use ASan and UBSan in the command and in the programs that it links" OFF)
option(TPOST_FUZZER "Instrument for libFuzzer, which needs clang" OFF)
option(TPOST_WERROR "Treat the C compiler's warnings as errors" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(PkgConfig REQUIRED)

include_directories(${PROJECT_SOURCE_DIR})
add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes
                    -Wformat=2 -Wundef -Wvla -ffp-contract=off)
# Shared libraries keep -fPIC; all else, the runtime above all, gets the cheaper -fPIE.
add_compile_options($<$<NOT:$<BOOL:$<TARGET_PROPERTY:POSITION_INDEPENDENT_CODE>>>:-fPIE>)
if(TPOST_WERROR)
  add_compile_options(-Werror)
endif()
if(TPOST_SANITIZE)
  set(sanitizer_flag -fsanitize=address,undefined)
  add_compile_options(${sanitizer_flag} -fno-sanitize-recover=all -fno-omit-frame-pointer -g1)
  add_link_options(${sanitizer_flag})
endif()
if(TPOST_FUZZER)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

add_subdirectory(support)
add_subdirectory(runtime)
add_subdirectory(frontend)
add_subdirectory(interpreter)

# What programs are linked with. One that compiles code at run time takes more than the runtime.
add_library(tpost_archive STATIC $<TARGET_OBJECTS:tpost_runtime> $<TARGET_OBJECTS:tpost_support>
                                 $<TARGET_OBJECTS:tpost_frontend> $<TARGET_OBJECTS:tpost_interpreter>)
set_target_properties(tpost_archive PROPERTIES OUTPUT_NAME tpost_runtime LINKER_LANGUAGE C
                                               ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/runtime)

add_subdirectory(codegen)
add_subdirectory(driver)
add_subdirectory(po)
add_subdirectory(packaging)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
