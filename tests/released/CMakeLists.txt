tpost_python_test(test_released.py)
