# BuDDy holds sets of steps as binary decision diagrams.
find_library(BDD_LIBRARY bdd REQUIRED)
target_link_libraries(histree_core PRIVATE ${BDD_LIBRARY})
