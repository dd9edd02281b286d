cmake_minimum_required(VERSION 3.24)
project(histree VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Exact verification of history-tree algorithms for anonymous dynamic networks")

option(HISTREE_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(HISTREE_PYTHON "Build the Python module, which needs nanobind" OFF)
option(HISTREE_WERROR "Treat warnings as errors" OFF)
option(HISTREE_UNITY "Compile each folder as one unit: a faster first build, slower edits" ON)

# Unoptimized, a search is ten times slower, so this also holds inside a project that names no build type.
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(Boost 1.74 CONFIG REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)
find_package(absl REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

# Gives a target the project's warnings, and every .cpp file under the named folders.
function(histree_sources target)
  foreach(folder ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    list(FILTER sources EXCLUDE REGEX "/src/(cli/main|python/[^/]*).cpp$")
    target_sources(${target} PRIVATE ${sources})
    foreach(source ${sources})
      cmake_path(GET source PARENT_PATH parent)
      file(RELATIVE_PATH group ${PROJECT_SOURCE_DIR} ${parent})
      string(MAKE_C_IDENTIFIER ${group} group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${HISTREE_UNITY} UNITY_BUILD_MODE GROUP)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                                           $<$<BOOL:${HISTREE_WERROR}>:-Werror>)
  # GCC 12 reports these inside std::map, std::string and Boost when it optimizes.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized -Wno-restrict>)
endfunction()

add_library(histree_core STATIC)
histree_sources(histree_core src properties)
target_compile_features(histree_core PUBLIC cxx_std_20)
# The Python module is made of the same objects. Nobody replaces their functions, so they may be inlined.
set_target_properties(histree_core PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(histree_core PRIVATE -fno-semantic-interposition)
target_include_directories(histree_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>
                                        PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(histree_core PRIVATE HISTREE_LIBRARY HISTREE_VERSION="${PROJECT_VERSION}")
target_link_libraries(histree_core PUBLIC Boost::headers
                                   PRIVATE absl::flat_hash_map absl::flat_hash_set absl::time CLI11::CLI11 fmt::fmt
                                           nlohmann_json::nlohmann_json Threads::Threads ${CMAKE_DL_LIBS})

# Claims, methods and commands register themselves, so the linker has to keep every object.
add_library(histree_library INTERFACE)
add_library(histree::histree ALIAS histree_library)
set_target_properties(histree_library PROPERTIES EXPORT_NAME histree)
target_link_libraries(histree_library INTERFACE
  "$<BUILD_INTERFACE:$<LINK_LIBRARY:WHOLE_ARCHIVE,histree_core>>"
  "$<INSTALL_INTERFACE:$<LINK_LIBRARY:WHOLE_ARCHIVE,histree::histree_core>>")

add_executable(histree src/cli/main.cpp)
histree_sources(histree)
target_link_libraries(histree PRIVATE histree::histree)

# A part with a dependency or a build step of its own keeps it in a .cmake file beside its code.
file(GLOB_RECURSE parts CONFIGURE_DEPENDS src/*.cmake)
foreach(part ${parts})
  include(${part})
endforeach()

if(HISTREE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
