tpost_python_test(test_piped.py)
tpost_python_test(test_terminal.py)
