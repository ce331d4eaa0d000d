// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Plays a device with a memory of its own, for one of LAMMPS's per-atom arrays. On a CPU, Kokkos's
// two copies are one, so that a missing sync() or modified() would do no harm, and show nowhere.

#ifndef LMP_CARDIAC_SEPARATE_MEMORY_H
#define LMP_CARDIAC_SEPARATE_MEMORY_H

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace Cardiac {

// The three that take an array throw a Failure where a real device would lose data.
class SeparateMemory {
 public:
  struct Bytes {
    void *data;
    std::size_t size;    // in use
  };

  explicit SeparateMemory(std::string name) : name(std::move(name)) {}

  void sync(bool device, const Bytes &array);
  // A kernel that `overwrites` the array needs no sync first.
  void modified(bool device, bool overwrites);
  // As if a kernel had changed it. Until the next sync, all its bits are set: its doubles are NaN.
  void keep_on_device(const Bytes &array);

 private:
  void bring_back();

  enum { NEITHER, HOST, DEVICE } ahead = HOST;
  std::string name;
  std::size_t agreed = 0, agreed_size = 0;    // a hash of what both last had
  bool device_is_stale = false;
  std::optional<std::vector<char>> kept;
  char *kept_from = nullptr;
};

}    // namespace Cardiac

#endif
