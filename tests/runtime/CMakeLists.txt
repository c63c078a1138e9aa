tpost_check_test(unit
  SOURCES fixture.c test_heap.c test_map.c test_number.c test_prototype.c test_report.c
          test_string.c
  LIBRARIES tpost_runtime m)
