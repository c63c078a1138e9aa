tpost_python_test(test_workloads.py ENVIRONMENT TWIN_CC=${CMAKE_C_COMPILER})
tpost_python_test(test_runner.py ENVIRONMENT TWIN_CC=${CMAKE_C_COMPILER})
