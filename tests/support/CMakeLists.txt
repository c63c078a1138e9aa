add_library(tpost_test_main STATIC unit.c)
target_link_libraries(tpost_test_main PUBLIC PkgConfig::CHECK)
