include(GNUInstallDirs)

# The Vim syntax takes its keywords from the table of words.
set(table ${PROJECT_SOURCE_DIR}/runtime/turtlepost/words.def)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${table})
file(READ ${table} rows)
string(REGEX MATCHALL "\nWORD\\([^\"]*\"[a-z0-9]+" rows "${rows}")
foreach(row IN LISTS rows)
  string(REGEX MATCH "[a-z0-9]+$" name "${row}")
  if(name MATCHES "^(jump|call|jumpif|callif|ret|exit)$")
    string(APPEND control_operations " ${name}")
  else()
    string(APPEND plain_operations " ${name}")
  endif()
endforeach()
configure_file(syntax.vim.in syntax.vim @ONLY)
configure_file(tpost.1.in tpost.1 @ONLY)

# The compiler puts the debugger's script in executables, as the initializer of an array.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS gdb_script.py)
file(READ gdb_script.py script HEX)
string(REGEX REPLACE "(..)" "0x\\1," script "${script}")
file(CONFIGURE OUTPUT generated/gdb_script.inc CONTENT "${script}\n")
set_source_files_properties(../codegen/llvm/debug_script.c TARGET_DIRECTORY tpost_codegen
                            PROPERTIES INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/generated)

# Only an LLVM outside the system's folders gets a search path. With one, dpkg-shlibdeps would not
# know which package the library belongs to.
get_target_property(llvm_library llvm INTERFACE_LINK_LIBRARIES)
file(REAL_PATH ${llvm_library} llvm_library)
cmake_path(GET llvm_library PARENT_PATH llvm_folder)
if(NOT llvm_folder IN_LIST CMAKE_C_IMPLICIT_LINK_DIRECTORIES)
  set_target_properties(tpost PROPERTIES INSTALL_RPATH ${llvm_folder})
endif()

# Otherwise CMake pads the path with an empty entry, and the loader searches the current folder.
set_target_properties(tpost PROPERTIES BUILD_WITH_INSTALL_RPATH ON)

set(data ${CMAKE_INSTALL_DATADIR})
install(TARGETS tpost)
install(TARGETS tpost_archive ARCHIVE DESTINATION lib)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/tpost.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES completion.bash DESTINATION ${data}/bash-completion/completions RENAME tpost)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/syntax.vim
        DESTINATION ${data}/vim/vimfiles/syntax RENAME tpost.vim)
install(FILES gdb_script.py DESTINATION ${data}/gdb/auto-load RENAME tpost.py)
install(FILES ftdetect.vim DESTINATION ${data}/vim/vimfiles/ftdetect RENAME tpost.vim)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC OPTIONAL)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples TYPE DOC OPTIONAL)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The tpost contributors <maintainers@users.noreply.tpost.example>")
set(CPACK_PACKAGE_DESCRIPTION "Compiles programs in TurtlePost, a dynamically typed stack language,
to native executables through LLVM. It includes an interpreter and a REPL.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
# The command's own libraries are found by dpkg-shlibdeps; these are what it links programs with.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gcc | c-compiler, libc6-dev, libffi-dev")
include(CPack)
