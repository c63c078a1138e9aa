tpost_check_test(translation SOURCES translation.c LIBRARIES tpost_interpreter)
tpost_python_test(test_running.py)
tpost_python_test(test_against_model.py)
tpost_python_test(test_dispatch.py ENVIRONMENT TPOST_LIBRARY=$<TARGET_FILE:tpost_interpreter>
                                               TPOST_BUILD_TYPE=$<CONFIG>)
