#include "support/lines.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <array>

namespace histree {

Blocks::Blocks(const std::string& path)
    : name_(path == "-" ? "standard input" : path),
      descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)),
      decoder_(name_) {
  if (descriptor_ < 0) throw file_error(name_, "open", errno);
}

Blocks::~Blocks() { close(descriptor_); }

bool Blocks::append_to(std::string& text) {
  std::array<char, 65536> block;
  ssize_t got = 0;
  while ((got = read(descriptor_, block.data(), block.size())) < 0) {
    if (errno != EINTR) throw file_error(name_, "read", errno);
  }
  bytes_ += got;
  decoder_.feed({block.data(), static_cast<std::size_t>(got)}, text);
  return got > 0;
}

Lines::Lines(const std::string& path) : source_(path), text_{.name = source_->name()} {}

Lines::Lines(Text text) : text_(std::move(text)) {}

std::optional<std::string_view> Lines::next() {
  std::string& buffer = text_.content;
  while (source_ || start_ < buffer.size()) {
    ++number_;
    std::size_t end = buffer.find('\n', start_);
    while (end == std::string::npos && source_) {
      const std::size_t searched = buffer.erase(0, start_).size();
      start_ = 0;
      if (searched > largest_text) fail(fmt::format("a line past the limit of {} MiB", largest_text >> 20));
      if (!source_->append_to(buffer)) source_.reset();
      end = buffer.find('\n', searched);
    }
    whole_ = std::string_view(buffer).substr(start_, end - start_);
    start_ += whole_.size() + 1;
    const std::string_view line = trimmed(whole_.substr(0, whole_.find('#')));
    if (!line.empty()) return line;
  }
  return {};
}

std::string Lines::place() const { return fmt::format("{}:{}", text_.name, number_); }

void Lines::fail(const std::string& cause) const { throw InputError(place() + ": " + cause); }

void note_title(const std::string& place) {
  print_note(place + ": this line is taken for a title, and left out");
}

}  // namespace histree
