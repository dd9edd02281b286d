#include "campaign/store/journal.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <boost/crc.hpp>
#include <charconv>
#include <fstream>
#include <thread>

#include "support/files.hpp"

namespace histree {
namespace {

constexpr std::string_view state_format = "histree-state 1\n";
constexpr std::size_t record_head_size = 31;

std::uint32_t checksum(std::string_view bytes) {
  boost::crc_32_type crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return crc.checksum();
}

/// The head has a checksum of its own, so that a damaged length is not taken for a record that was cut short.
/// It covers the offset too, so that no record can move or go missing.
std::string record_head(std::uint64_t offset, std::uint64_t size, std::uint64_t sum) {
  const std::string fields = fmt::format("{:012x} {:08x} ", size, sum);
  return fmt::format("{}{:08x}\n", fields, checksum(fields + std::to_string(offset)));
}

std::string framed(std::uint64_t offset, const std::string& record) {
  return record_head(offset, record.size(), checksum(record)) + record + '\n';
}

std::uint64_t hexadecimal(std::string_view text) {
  std::uint64_t value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value, 16);
  return value;
}

}  // namespace

std::string Journal::opening() const {
  return std::string(state_format) + framed(state_format.size(), identity_);
}

void Journal::damaged(const std::string& cause) const {
  throw InputError(fmt::format("{}: the saved state is damaged: {}. Remove this file to do its work again.",
                               path_.string(), cause));
}

std::optional<std::uint64_t> Journal::scan(const std::function<bool(const std::string&)>& visit) const {
  // Another shard may remove its files at any time, so the size is that of the open file.
  std::ifstream file(path_, std::ios::binary | std::ios::ate);
  if (!file && !std::filesystem::exists(path_)) return {};
  const auto size = static_cast<std::uint64_t>(file.tellg());
  file.seekg(0);
  const auto next = [&](std::uint64_t count) {
    std::string bytes(count, '\0');
    if (!file.read(bytes.data(), static_cast<std::streamsize>(count))) throw file_error(path_, "read", errno);
    return bytes;
  };
  const std::string format = next(std::min<std::uint64_t>(size, state_format.size()));
  if (format != state_format)
    damaged("it does not start with 'histree-state 1', the format that this release reads");
  std::uint64_t offset = format.size();
  while (size - offset >= record_head_size) {
    const std::string head = next(record_head_size);
    const std::uint64_t length = hexadecimal(head);
    const std::uint64_t sum = hexadecimal(head.substr(13));
    if (head != record_head(offset, length, sum)) damaged(fmt::format("a wrong checksum at byte {}", offset));
    if (size - offset - record_head_size <= length) break;
    const std::string record = next(length);
    if (checksum(record) != sum || next(1) != "\n")
      damaged(fmt::format("a wrong checksum at byte {}", offset));
    offset += record_head_size + length + 1;
    if (!visit(record)) break;
  }
  if (offset == format.size()) damaged("it is cut short");
  return offset;
}

std::optional<std::string> Journal::identity_in(const std::filesystem::path& path) {
  std::optional<std::string> identity;
  Journal(path, "").scan([&](const std::string& record) {
    identity = record;
    return false;
  });
  return identity;
}

void Journal::read(const std::function<void(const std::string&)>& visit) {
  bool identified = false;
  end_ = scan([&](const std::string& record) {
    if (identified) visit(record);
    if (!identified && record != identity_) damaged("it belongs to other settings");
    identified = true;
    return true;
  });
}

void Journal::append(const std::string& record) {
  if (!end_) read([](const std::string&) {});
  if (!end_) {
    write_file(path_, opening());
    end_ = opening().size();
  }
  const std::string bytes = framed(*end_, record);
  const int file = open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  // What lies past the last whole record is left from a crash or a full disk.
  const bool saved = file >= 0 && ftruncate(file, static_cast<off_t>(*end_)) == 0 && write_all(file, bytes) &&
                     fdatasync(file) == 0;
  const int cause = errno;
  if (file >= 0) close(file);
  if (!saved) throw file_error(path_, "write", cause);
  *end_ += bytes.size();
}

std::optional<std::string> Journal::load() {
  std::optional<std::string> value;
  read([&](const std::string& record) { value = record; });
  if (end_ && !value) damaged("it is cut short");
  return value;
}

void Journal::store(const std::string& value) {
  const std::string start = opening();
  write_file(path_, start + framed(start.size(), value));
  end_.reset();
}

FileLock::FileLock(std::filesystem::path path)
    : path_(std::move(path)), file_(open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
  if (file_ < 0 && errno == EISDIR) file_ = open(path_.c_str(), O_RDONLY | O_CLOEXEC);
  if (file_ < 0) throw file_error(path_, "write", errno);
}

FileLock::~FileLock() { close(file_); }

bool FileLock::try_lock() {
  if (flock(file_, LOCK_EX | LOCK_NB) == 0) return true;
  if (errno != EWOULDBLOCK) throw file_error(path_, "lock", errno);
  return false;
}

bool FileLock::lock(const std::function<bool()>& give_up) {
  while (!try_lock()) {
    if (give_up()) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
  return true;
}

}  // namespace histree
