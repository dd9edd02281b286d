#pragma once

#include <sys/resource.h>

#include "harness/harness.hpp"

namespace histree {

/// Of this process and its finished children.
inline double processor_seconds() {
  double total = 0;
  for (const auto who : {RUSAGE_SELF, RUSAGE_CHILDREN}) {
    rusage usage{};
    getrusage(who, &usage);
    for (const timeval& time : {usage.ru_utime, usage.ru_stime}) total += time.tv_sec + time.tv_usec / 1e6;
  }
  return total;
}

inline double yardstick() {
  static const double seconds = [] {
    const double start = processor_seconds();
    testing::run_program({"nauty-geng", "-cu", "10"});
    return processor_seconds() - start;
  }();
  return seconds;
}

}  // namespace histree
