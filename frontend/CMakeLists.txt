add_library(tpost_frontend STATIC operations.c)
target_link_libraries(tpost_frontend PUBLIC tpost_support)
