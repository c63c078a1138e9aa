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
file(GLOB syntaxes CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */syntax.vim)
foreach(syntax IN LISTS syntaxes)
  cmake_path(GET syntax PARENT_PATH language)
  install(FILES ${syntax} DESTINATION ${data}/vim/vimfiles/syntax RENAME ${language}.vim)
endforeach()

# The manual keeps the layout of the source tree.
set(manual ${CMAKE_INSTALL_DOCDIR})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${manual} RENAME copyright)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${manual})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples DESTINATION ${manual})
install(CODE "set(manual [[${manual}]])")
install(SCRIPT mend_links.cmake)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The tpost contributors <maintainers@users.noreply.tpost.example>")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "optimizing compiler for four stack languages")
set(CPACK_PACKAGE_DESCRIPTION "Compiles programs in TurtlePost, YodaScript, TSRP and RPN to native
executables through LLVM. It includes an interpreter, a REPL, a language server
and support for gdb.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
    GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_SOURCE_DIR}/debian.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
# dpkg-shlibdeps finds the libraries that the command links, but neither those that it loads on
# first use nor those that it links programs with.
execute_process(COMMAND ${LLVM_CONFIG} --version OUTPUT_VARIABLE llvm_version)
string(REGEX MATCH "^[0-9]+" llvm_version "${llvm_version}")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS libllvm${llvm_version} libedit2 libjansson4
       "gcc | c-compiler" libc6-dev libffi-dev libgmp-dev libpcre2-dev)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS gdb)
include(CPack)
