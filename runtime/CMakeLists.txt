# Linked into every compiled program, which keeps only the sections that it uses.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(tpost_runtime STATIC ${sources})
target_compile_options(tpost_runtime PRIVATE
                       -O2 -ftree-vectorize -fno-math-errno -ffunction-sections -fdata-sections)

pkg_check_modules(FFI REQUIRED IMPORTED_TARGET libffi)
target_link_libraries(tpost_runtime PRIVATE PkgConfig::FFI m ${CMAKE_DL_LIBS})
