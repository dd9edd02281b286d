# What `cmake --install` and CPack ship.
if(NOT PROJECT_IS_TOP_LEVEL OR SKBUILD)
  return()
endif()
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(public_headers
  histree.hpp
  algorithms/algorithm.hpp algorithms/fold.hpp algorithms/ratios.hpp algorithms/simulation.hpp algorithms/trace.hpp
  algorithms/value_fold.hpp
  cli/command_line.hpp
  history/history_tree.hpp history/level.hpp history/open_view.hpp history/view.hpp
  network/model.hpp network/network.hpp network/shape.hpp
  protocols/agent.hpp protocols/bits.hpp protocols/message_passing.hpp protocols/protocol.hpp
  protocols/value_protocol.hpp protocols/view_value.hpp
  support/numbering.hpp support/rational.hpp support/registry.hpp
  verify/claim.hpp verify/lemma.hpp verify/limit.hpp verify/message_passing.hpp verify/settling.hpp
  verify/subject.hpp verify/witness.hpp)
foreach(header ${public_headers})
  cmake_path(GET header PARENT_PATH folder)
  install(FILES src/${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/histree/${folder})
endforeach()

install(TARGETS histree)
install(TARGETS histree_core histree_library EXPORT histree INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/histree)
install(DIRECTORY bounds counterexamples DESTINATION share/histree)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
# The manual links to these as they lie in the source.
file(RELATIVE_PATH data ${CMAKE_INSTALL_FULL_DOCDIR} ${CMAKE_INSTALL_PREFIX}/share/histree)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/links)
foreach(folder bounds counterexamples)
  file(CREATE_LINK ${data}/${folder} ${PROJECT_BINARY_DIR}/links/${folder} SYMBOLIC)
  install(FILES ${PROJECT_BINARY_DIR}/links/${folder} DESTINATION ${CMAKE_INSTALL_DOCDIR})
endforeach()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/histree)
install(EXPORT histree NAMESPACE histree:: FILE histree-targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(histree-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/histree-config-version.cmake DESTINATION ${package_folder})
install(FILES src/histree-config.cmake.in RENAME histree-config.cmake DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The histree developers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY ${PROJECT_DESCRIPTION})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Needed only to build a program against the library.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "cmake, g++, libabsl-dev, libbdd-dev, libbliss-dev, libboost-dev, libcli11-dev, \
libfmt-dev, libgmp-dev, libnauty-dev | libnauty2-dev, librapidcheck-dev, libz3-dev, nlohmann-json3-dev")
include(CPack)
