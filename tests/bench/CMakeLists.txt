set(twin_cc TWIN_CC=${CMAKE_C_COMPILER})
tpost_python_test(test_workloads.py NAME kernels CASES Kernels ENVIRONMENT ${twin_cc})
tpost_python_test(test_workloads.py NAME others CASES Others ENVIRONMENT ${twin_cc})
tpost_python_test(test_runner.py ENVIRONMENT ${twin_cc})
