# A program of its own, so that the benchmarks measure a whole command, and its memory.
add_executable(token_averaging)
histree_sources(token_averaging .)
target_link_libraries(token_averaging PRIVATE histree::histree)
