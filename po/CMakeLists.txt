# The catalogs go in share/locale, in the build tree as in a prefix; see runtime/errors/translate.c.
find_program(MSGFMT msgfmt REQUIRED)
file(GLOB translations CONFIGURE_DEPENDS *.po)
foreach(translation IN LISTS translations)
  cmake_path(GET translation STEM language)
  set(folder share/locale/${language}/LC_MESSAGES)
  set(catalog ${PROJECT_BINARY_DIR}/${folder}/tpost.mo)
  add_custom_command(OUTPUT ${catalog} DEPENDS ${translation} VERBATIM
                     COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/${folder}
                     COMMAND ${MSGFMT} --check-format -o ${catalog} ${translation})
  install(FILES ${catalog} DESTINATION ${folder})
  list(APPEND catalogs ${catalog})
endforeach()
add_custom_target(tpost_catalogs DEPENDS ${catalogs})
add_dependencies(tpost tpost_catalogs)
