// What only Linux and its C library can tell or do. Elsewhere, and with HISTREE_POSIX, each has a plainer
// form.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <filesystem>

namespace histree {

/// The number of processors that this process may use, and has the quota for. Without Linux, those of the
/// machine.
int available_threads();

/// Of this process or a child. Without Linux, the peak of this process, and 0 for a child.
std::uint64_t resident_bytes(pid_t process);
/// What the machine, our control groups and `ulimit` leave us. Without Linux, all of the machine's memory.
std::uint64_t available_bytes();
/// What can be allocated before `ulimit -v` or `ulimit -d` makes that fail. Without Linux, no limit is known.
std::uint64_t free_address_space();

/// The file of the running program.
std::filesystem::path own_program();

/// In a child process: closes the files of the parent but for the standard three and, under Linux, ends with
/// it.
void detach_from_parent();

/// Hints to the allocator.
void keep_freed_memory();
void return_freed_memory();

}  // namespace histree
