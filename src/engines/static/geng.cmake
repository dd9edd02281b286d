# nauty's graph generator comes as source only. Compiled with these names, it calls back into geng.cpp.
find_package(PkgConfig REQUIRED)
pkg_check_modules(NAUTY REQUIRED QUIET nauty)
find_file(NAUTY_GENG_SOURCE geng.c HINTS ${NAUTY_PREFIX}/share/nauty REQUIRED)
# The shared library would pay a call for each use of its thread-local variables.
find_library(NAUTY_W1_LIBRARY NAMES libnautyW1.a nautyW1 HINTS ${NAUTY_LIBRARY_DIRS} REQUIRED)
# Debian's static one is not position-independent, so a module has to pay.
find_library(NAUTY_W1_SHARED_LIBRARY nautyW1 HINTS ${NAUTY_LIBRARY_DIRS} REQUIRED)

# Debian's shared nauty links Cliquer, which is under the GPL and which geng never calls. So a wheel gets a copy
# of nauty that links a library of ours instead. That has the same symbols, and each of them aborts.
function(histree_replace_cliquer)
  execute_process(COMMAND ${CMAKE_NM} --dynamic --undefined-only ${NAUTY_W1_SHARED_LIBRARY}
                  OUTPUT_VARIABLE undefined COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCHALL "[A-Za-z0-9_]+@CLIQUER_1" symbols "${undefined}")
  if(NOT symbols)
    return()
  endif()
  set(source "#include <stdlib.h>\n")
  foreach(symbol ${symbols})
    string(REPLACE "@CLIQUER_1" "" name ${symbol})
    string(APPEND source "void ${name}(void) { abort(); }\n")
  endforeach()
  file(CONFIGURE OUTPUT no_cliquer.c CONTENT "${source}")
  file(CONFIGURE OUTPUT no_cliquer.map CONTENT "CLIQUER_1 { global: *; };\n")
  add_library(histree_no_cliquer SHARED ${PROJECT_BINARY_DIR}/no_cliquer.c)
  target_link_options(histree_no_cliquer PRIVATE LINKER:--version-script=${PROJECT_BINARY_DIR}/no_cliquer.map)
  add_dependencies(histree_core histree_no_cliquer)

  find_program(PATCHELF patchelf REQUIRED)
  set(copy ${PROJECT_BINARY_DIR}/libhistree_nauty.so)
  file(COPY_FILE ${NAUTY_W1_SHARED_LIBRARY} ${copy})
  foreach(change "--set-soname;libhistree_nauty.so" "--replace-needed;libcliquer.so.1;libhistree_no_cliquer.so"
                 "--set-rpath;$ORIGIN")
    execute_process(COMMAND ${PATCHELF} ${change} ${copy} COMMAND_ERROR_IS_FATAL ANY)
  endforeach()
  install(TARGETS histree_no_cliquer DESTINATION histree)
  install(PROGRAMS ${copy} DESTINATION histree)
  set(NAUTY_W1_SHARED_LIBRARY ${copy} PARENT_SCOPE)
endfunction()
if(SKBUILD)
  histree_replace_cliquer()
endif()

target_sources(histree_core PRIVATE ${NAUTY_GENG_SOURCE})
set_source_files_properties(${NAUTY_GENG_SOURCE} PROPERTIES
  COMPILE_DEFINITIONS "GENG_MAIN=histree_geng;OUTPROC=histree_geng_output;PRUNE=histree_geng_prune;WORDSIZE=32;MAXN=WORDSIZE;USE_TLS"
  COMPILE_OPTIONS "-w;-O3"
  INCLUDE_DIRECTORIES "${NAUTY_INCLUDE_DIRS}"
  SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(histree_core PRIVATE
  "$<IF:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,MODULE_LIBRARY>,${NAUTY_W1_SHARED_LIBRARY},${NAUTY_W1_LIBRARY}>")
