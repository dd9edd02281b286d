// The limits that Linux's control groups, of version 1 or 2, put on this process.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace histree {

// Both read /proc and /sys under `root`, and give the tightest limit of our groups and their parents.

/// The memory that we may still take before we are throttled or killed.
std::optional<std::uint64_t> free_bytes_in_groups(const std::filesystem::path& root = "/");
/// The CPU quota in processors, rounded up.
std::optional<std::uint64_t> processors_in_groups(const std::filesystem::path& root = "/");

}  // namespace histree
