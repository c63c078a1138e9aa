foreach(name protocol languages turtlepost neovim)
  tpost_python_test(test_${name}.py)
endforeach()
