add_library(tpost_test_parsing STATIC parsing.c)
target_link_libraries(tpost_test_parsing PUBLIC tpost_frontend)

foreach(name graph diagnostics source entries)
  tpost_check_test(${name} SOURCES test_${name}.c LIBRARIES tpost_test_parsing)
endforeach()

# The fuzz target, run on a fixed set of inputs. scripts/fuzz-frontend runs it under libFuzzer.
foreach(name random_sources random_words)
  tpost_check_test(${name} SOURCES test_${name}.c fuzz_target.c LIBRARIES tpost_frontend)
endforeach()
if(TPOST_FUZZER)
  add_executable(fuzz_frontend fuzz_target.c)
  target_link_libraries(fuzz_frontend PRIVATE tpost_frontend -fsanitize=fuzzer)
endif()
