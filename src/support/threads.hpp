#pragma once

#include <functional>
#include <mutex>

namespace histree {

/// Runs work(0) … work(count − 1) at once, and rethrows the first exception when all have ended. A thread
/// that throws calls `abort`, to make the others end. If the system allows fewer threads, the last are left
/// out.
void on_threads(
    int count, const std::function<void(int)>& work, const std::function<void()>& abort = [] {});

/// Guards short changes to global state. fork() waits for it, so a child finds that state whole and unlocked.
std::mutex& fork_mutex();

}  // namespace histree
