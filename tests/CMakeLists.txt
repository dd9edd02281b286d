find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

add_library(test_harness STATIC)
histree_sources(test_harness harness)
target_include_directories(test_harness PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src .)
target_compile_features(test_harness PUBLIC cxx_std_20)
target_compile_options(test_harness PUBLIC -O0)
target_link_libraries(test_harness PUBLIC GTest::gmock fmt::fmt nlohmann_json::nlohmann_json rapidcheck)

# One program for each folder that has *_test.cpp files: tests/engines/smt gives test_engines_smt.
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
foreach(file ${files})
  cmake_path(GET file PARENT_PATH folder)
  string(REPLACE "/" "_" name "test_${folder}")
  if(NOT TARGET ${name})
    add_executable(${name})
    histree_sources(${name})
    target_link_libraries(${name} PRIVATE test_harness histree::histree GTest::gmock_main)
    add_dependencies(${name} histree)
    add_test(NAME ${name} COMMAND ${name} --gtest_brief=1 WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1" TIMEOUT 900)
  endif()
  target_sources(${name} PRIVATE ${file})
  set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${name})
endforeach()

# Benchmarks, fuzzers and the tests in Python bring their own build files.
file(GLOB extras CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(extra ${extras})
  cmake_path(GET extra PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()

# The example is compiled here too, so that the warnings and clang-tidy cover it.
add_library(example OBJECT)
histree_sources(example ${PROJECT_SOURCE_DIR}/docs/example)
target_link_libraries(example PRIVATE histree_core)
