foreach(folder programs errors)
  tpost_python_test(test_conformance.py NAME conformance_${folder} CASES ${folder})
endforeach()
