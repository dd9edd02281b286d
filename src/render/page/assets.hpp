#pragma once

#include <string_view>

/// Files that the build embeds; see assets.cmake.
namespace histree::assets {

extern const std::string_view style;
extern const std::string_view plot_style;
extern const std::string_view script;
extern const std::string_view viewer;

}  // namespace histree::assets
