#pragma once

#include <filesystem>
#include <iosfwd>
#include <string>
#include <string_view>

#include "support/error.hpp"

namespace histree {

/// A file's content as UTF-8 with plain line ends, whatever it was saved as.
struct Text {
  std::string name;  ///< for messages
  std::string content;
};

/// Removes byte-order marks and turns UTF-16, CRLF and CR into UTF-8 and LF.
Text decode_text(std::string name, std::string bytes);

/// Reads and decodes a file, or standard input for "-".
Text read_text(const std::string& path);

/// "NAME: cannot ACT", with the system's words for the errno `cause`.
InputError file_error(const std::string& name, const char* act, int cause);
/// False, with errno set, if the open file did not take all of `content`.
bool write_all(int file, std::string_view content);
/// Writes all of `content` or leaves the file as it was. Creates missing folders.
void write_file(const std::filesystem::path& path, std::string_view content);
/// The same, unless a file of that name exists. Of several processes, one gets the name.
bool write_new_file(const std::filesystem::path& path, std::string_view content);

/// Where a command prints its answer, and its notes: standard output and error, unless the host has others.
std::ostream& output_stream();
std::ostream& note_stream();

/// Tells the user on note_stream().
void print_note(const std::string& note);

}  // namespace histree
