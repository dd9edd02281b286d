#include "support/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <cstring>
#include <iostream>
#include <random>
#include <utility>

#include "support/channels.hpp"
#include "support/lines.hpp"

namespace histree {
namespace {

Text without_marks(Text text) {
  constexpr std::string_view mark = "\uFEFF";
  std::string_view rest = text.content;
  while (rest.starts_with(mark)) rest.remove_prefix(mark.size());
  text.content.erase(0, text.content.size() - rest.size());
  return text;
}

void require_size(const std::string& name, std::uint64_t bytes) {
  if (bytes > largest_text)
    throw InputError(fmt::format("{}: larger than the limit of {} MiB", name, largest_text >> 20));
}

}  // namespace

Text decode_text(std::string name, std::string bytes) {
  Decoder decoder(name);
  Text text{.name = std::move(name)};
  decoder.feed(std::exchange(bytes, {}), text.content);
  decoder.feed({}, text.content);
  return without_marks(std::move(text));
}

Text read_text(const std::string& path) {
  if (const Channels* channels = Channels::current();
      channels != nullptr && channels->documents.contains(path)) {
    require_size(path, channels->documents.at(path).size());
    return decode_text(path, channels->documents.at(path));
  }
  Blocks blocks(path);
  Text text{.name = blocks.name()};
  while (blocks.append_to(text.content)) require_size(text.name, blocks.bytes());
  return without_marks(std::move(text));
}

InputError file_error(const std::string& name, const char* act, int cause) {
  return InputError(fmt::format("{}: cannot {}: {}", name, act, std::strerror(cause)));
}

bool write_all(int file, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = write(file, content.data(), content.size());
    if (written < 0) return false;
    content.remove_prefix(written);
  }
  return true;
}

namespace {

/// Processes on other machines may write in the same folder.
std::string draft_of(const std::filesystem::path& path) {
  return fmt::format("{}.{:x}.tmp", path.string(), std::random_device()());
}

/// False, with errno set, if the file did not take all of `content`.
bool fill(const std::string& path, std::string_view content, bool sync) {
  const int file = open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  const bool saved = file >= 0 && write_all(file, content) && (!sync || fsync(file) == 0);
  const int cause = errno;
  if (file >= 0) close(file);
  errno = cause;
  return saved;
}

}  // namespace

void write_file(const std::filesystem::path& path, std::string_view content) {
  std::error_code ignored;  // open() reports the cause
  if (path.has_parent_path()) std::filesystem::create_directories(path.parent_path(), ignored);
  // Renaming would replace a link, a device or a pipe instead of writing to it.
  if (std::filesystem::exists(path, ignored) && !std::filesystem::is_regular_file(path, ignored)) {
    if (!fill(path, content, false)) throw file_error(path, "write", errno);
    return;
  }
  const auto target =
      std::filesystem::is_symlink(path, ignored) ? std::filesystem::weakly_canonical(path, ignored) : path;
  const std::string draft = draft_of(target);
  if (fill(draft, content, true) && std::rename(draft.c_str(), target.c_str()) == 0) return;
  const int cause = errno;
  unlink(draft.c_str());
  throw file_error(path, "write", cause);
}

bool write_new_file(const std::filesystem::path& path, std::string_view content) {
  const std::string draft = draft_of(path);
  int cause = fill(draft, content, true) && link(draft.c_str(), path.c_str()) == 0 ? 0 : errno;
  // Where the file system has no links, an empty file holds the name for a moment.
  if (cause == EPERM || cause == ENOTSUP || cause == ENOSYS) {
    const int taken = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    cause = taken >= 0 && close(taken) == 0 && std::rename(draft.c_str(), path.c_str()) == 0 ? 0 : errno;
  }
  unlink(draft.c_str());
  if (cause != 0 && cause != EEXIST) throw file_error(path, "write", cause);
  return cause == 0;
}

std::ostream& output_stream() {
  return Channels::current() != nullptr ? Channels::current()->output : std::cout;
}
std::ostream& note_stream() {
  return Channels::current() != nullptr ? Channels::current()->notes : std::cerr;
}

void print_note(const std::string& note) { note_stream() << "histree: note: " << for_terminal(note) << '\n'; }

}  // namespace histree
