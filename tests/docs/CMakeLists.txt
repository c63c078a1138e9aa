tpost_python_test(test_docs.py)
