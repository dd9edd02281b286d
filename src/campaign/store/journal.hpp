#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

namespace histree {

/// A file of checksummed records that only grows. Its first record, the `identity`, says what the others
/// belong to. A last record that a crash cut short does not count; any other damage, or another identity,
/// throws InputError. One writer at a time.
class Journal {
 public:
  Journal(std::filesystem::path path, std::string identity)
      : path_(std::move(path)), identity_(std::move(identity)) {}

  /// The identity that a file was written with. Nothing if the file is missing.
  static std::optional<std::string> identity_in(const std::filesystem::path& path);

  /// A missing file has no records.
  void read(const std::function<void(const std::string&)>& visit);
  /// Returns when the record is on the disk.
  void append(const std::string& record);

  /// For a file that holds a single value, which is written whole or not at all.
  std::optional<std::string> load();
  void store(const std::string& value);

 private:
  /// Visits the identity and then each record, for as long as `visit` says so. Gives the end of the last one.
  std::optional<std::uint64_t> scan(const std::function<bool(const std::string&)>& visit) const;
  std::string opening() const;
  [[noreturn]] void damaged(const std::string& cause) const;

  std::filesystem::path path_;
  std::string identity_;
  std::optional<std::uint64_t> end_;  ///< of the last whole record, once it is known
};

/// A lock on a file or a folder, which the system releases however the process ends.
class FileLock {
 public:
  /// Creates the file if need be, and does not lock it yet.
  explicit FileLock(std::filesystem::path path);
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

  /// False if somebody else has it.
  bool try_lock();
  /// Waits for it. False if `give_up` said so first.
  bool lock(const std::function<bool()>& give_up);

 private:
  std::filesystem::path path_;
  int file_;
};

}  // namespace histree
