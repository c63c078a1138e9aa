tpost_python_test(test_piped.py)
tpost_python_test(test_terminal.py)
tpost_python_test(test_pasting.py ENVIRONMENT
                  PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support:${PROJECT_SOURCE_DIR}/tests/docs)
