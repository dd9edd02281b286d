cmake_minimum_required(VERSION 3.24)
project(second_opinion CXX)

# With -DHISTREE_GIT=URL, histree is fetched and built here. Otherwise an installed one is used.
if(HISTREE_GIT)
  include(FetchContent)
  FetchContent_Declare(histree GIT_REPOSITORY ${HISTREE_GIT} GIT_TAG origin/HEAD)
  FetchContent_MakeAvailable(histree)
else()
  find_package(histree REQUIRED)
endif()

add_executable(second-opinion second_opinion.cpp flooding.cpp election.cpp)
target_link_libraries(second-opinion PRIVATE histree::histree)
