tpost_python_test(test_prefix.py ENVIRONMENT CMAKE=${CMAKE_COMMAND})
