# The report page has to work wherever the command is installed, so its files are compiled in.
function(histree_embed_assets)
  set(definitions "")
  while(ARGN)
    list(POP_FRONT ARGN name file)
    file(READ ${file} content)
    string(APPEND definitions "const std::string_view ${name} = R\"histree(${content})histree\";\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  endwhile()
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/page_assets.cpp @ONLY CONTENT
       "#include \"render/page/assets.hpp\"\n\nnamespace histree::assets {\n@definitions@}\n")
  target_sources(histree_core PRIVATE ${PROJECT_BINARY_DIR}/page_assets.cpp)
endfunction()

histree_embed_assets(
  style ${CMAKE_CURRENT_LIST_DIR}/page.css
  plot_style ${CMAKE_CURRENT_LIST_DIR}/plot.css
  script ${CMAKE_CURRENT_LIST_DIR}/viewer.js
  viewer ${CMAKE_CURRENT_LIST_DIR}/viewer.html)
