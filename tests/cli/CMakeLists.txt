foreach(name usage run cache build linker sources includes limits bench codes translations)
  tpost_python_test(test_${name}.py)
endforeach()
