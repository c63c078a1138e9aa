add_library(tpost_test_analysing STATIC analysing.c)
target_link_libraries(tpost_test_analysing PUBLIC tpost_analysis)

foreach(name flow facts ranges regions)
  tpost_check_test(${name} SOURCES test_${name}.c LIBRARIES tpost_test_analysing)
endforeach()

foreach(name ir strings maps lists records bits fallback islands roots subroutines large warnings
             likely_mistakes inspection reductions)
  tpost_python_test(test_${name}.py)
endforeach()
