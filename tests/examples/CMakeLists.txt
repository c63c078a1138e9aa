tpost_python_test(test_examples.py)
