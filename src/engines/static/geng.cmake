# nauty's graph generator comes as source only. Compiled with these names, it calls back into geng.cpp.
find_package(PkgConfig REQUIRED)
pkg_check_modules(NAUTY REQUIRED QUIET nauty)
find_file(NAUTY_GENG_SOURCE geng.c HINTS ${NAUTY_PREFIX}/share/nauty REQUIRED)
# The shared library would pay a call for each use of its thread-local variables.
find_library(NAUTY_W1_LIBRARY NAMES libnautyW1.a nautyW1 HINTS ${NAUTY_LIBRARY_DIRS} REQUIRED)
# Debian's static one is not position-independent, so a module has to pay.
find_library(NAUTY_W1_SHARED_LIBRARY nautyW1 HINTS ${NAUTY_LIBRARY_DIRS} REQUIRED)

target_sources(histree_core PRIVATE ${NAUTY_GENG_SOURCE})
set_source_files_properties(${NAUTY_GENG_SOURCE} PROPERTIES
  COMPILE_DEFINITIONS "GENG_MAIN=histree_geng;OUTPROC=histree_geng_output;PRUNE=histree_geng_prune;WORDSIZE=32;MAXN=WORDSIZE;USE_TLS"
  COMPILE_OPTIONS "-w;-O3"
  INCLUDE_DIRECTORIES "${NAUTY_INCLUDE_DIRS}"
  SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(histree_core PRIVATE
  "$<IF:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,MODULE_LIBRARY>,${NAUTY_W1_SHARED_LIBRARY},${NAUTY_W1_LIBRARY}>")
