#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "campaign/result.hpp"
#include "support/json.hpp"

// Files in the user's folders. What is there already stays: an equal file is reused, and a different one of
// the same name makes the new one NAME-2.json, NAME-3.json and so on.
namespace histree {

/// Creates the folder, and throws InputError unless files can be written there.
void require_writable(const std::filesystem::path& folder);

/// `text` with only the letters that are safe in a file name.
std::string file_name_part(const std::string& text);

/// Stores a witness under a name such as "norris-n9-t8-refutes-n-1.json", and gives its path.
std::filesystem::path log_witness(const std::filesystem::path& folder, const Witness& witness);

/// Stores the report and each of its witnesses, and gives the report's path.
std::filesystem::path log_report(const std::filesystem::path& folder, const std::vector<Result>& results,
                                 const Json& report);

}  // namespace histree
