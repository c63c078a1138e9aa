tpost_check_test(unit
  SOURCES fixture.c test_exhaustion.c test_heap.c test_list.c test_map.c test_number.c test_prototype.c
          test_report.c test_string.c
  LIBRARIES tpost_runtime m)
tpost_check_test(memory_limit SOURCES test_memory_limit.c LIBRARIES tpost_runtime)

add_library(test_callee MODULE callee.c)

tpost_python_test(test_causes.py)
tpost_python_test(test_ccall.py ENVIRONMENT CALLEE=$<TARGET_FILE:test_callee>)
tpost_python_test(test_errors.py)
tpost_python_test(test_library.py)
tpost_python_test(test_reference.py)
tpost_python_test(test_replacing.py)
tpost_python_test(test_system.py)
tpost_python_test(test_terminal.py)
