# The module histree._core. With the package's files it lies in python/ of the build folder, or in a wheel.
if(NOT HISTREE_PYTHON)
  return()
endif()
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

file(GLOB binding CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.cpp)
nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS ${binding})
histree_sources(_core)
set_source_files_properties(${binding} PROPERTIES UNITY_GROUP python)
set_target_properties(nanobind-static PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_link_libraries(_core PRIVATE histree::histree absl::flat_hash_map)
# No C++ symbol may meet another module's. This also lets Debian's static RapidCheck into a shared object.
target_link_options(_core PRIVATE LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/exports.map)

set(package ${PROJECT_BINARY_DIR}/python/histree)
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package})
file(GLOB files CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/histree/*.*)
foreach(file ${files})
  cmake_path(GET file FILENAME name)
  file(CREATE_LINK ${file} ${package}/${name} SYMBOLIC)
endforeach()

if(SKBUILD)
  # The wheel's copy of nauty lies beside the module.
  set_target_properties(_core PROPERTIES INSTALL_RPATH $ORIGIN)
  install(TARGETS _core DESTINATION histree)
  install(DIRECTORY bounds counterexamples DESTINATION histree/share)
  install_notice(nanobind ${nanobind_ROOT}/../../nanobind-*.dist-info/licenses/LICENSE)
endif()
