# Linked into every compiled program, which keeps only the sections that it uses.
add_library(tpost_runtime STATIC
  access.c
  arithmetic.c
  backtrace.c
  block.c
  buffer.c
  c_string.c
  ccall.c
  characters.c
  compiled.c
  convert.c
  error.c
  fallback.c
  files.c
  foreign.c
  format.c
  glyph.c
  heap.c
  input.c
  large.c
  letter_case.c
  list.c
  machine.c
  map.c
  mark.c
  math.c
  number_format.c
  number_parse.c
  output.c
  pages.c
  process.c
  prototype.c
  random.c
  report.c
  screen.c
  sequence.c
  shortest.c
  sort.c
  str.c
  terminal.c
  text.c
  utf8.c
  value.c
)
target_compile_options(tpost_runtime PRIVATE
                       -O2 -ftree-vectorize -fno-math-errno -ffunction-sections -fdata-sections)

pkg_check_modules(FFI REQUIRED IMPORTED_TARGET libffi)
target_link_libraries(tpost_runtime PRIVATE PkgConfig::FFI m ${CMAKE_DL_LIBS})
