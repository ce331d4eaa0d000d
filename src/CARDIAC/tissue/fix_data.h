// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Numbers that fixes keep with a cell, so that they migrate and are saved with it.

#ifndef LMP_CARDIAC_FIX_DATA_H
#define LMP_CARDIAC_FIX_DATA_H

#include <string>
#include <utility>
#include <vector>

namespace Cardiac {

// A whole number that a double holds exactly.
using FixKey = double;

// FNV-1a. Stored files hold these keys, so this must never change.
FixKey fix_key(const std::string &owner);

class FixData {
 public:
  static constexpr int MOST_WORDS = 4096;

  // Null if there is none of that key and size. It lasts until an entry is added or dropped.
  double *find(FixKey key, std::size_t count);
  // The same for any size: its first number, and one past its last.
  std::pair<const double *, const double *> range(FixKey key) const;
  // A copy of that; empty if there is none.
  std::vector<double> values(FixKey key) const;
  // Replaces any of that key. Throws a Failure if they no longer fit.
  double *add(FixKey key, const std::vector<double> &values);
  void drop(FixKey key);
  void keep_only(const std::vector<FixKey> &keys);

  // Each entry is its key, the number of its values, and those.
  const std::vector<double> &words() const { return data; }
  // Returns whether they are such words.
  bool assign(const double *first, std::size_t count);

 private:
  template <class Test> void drop_if(const Test &unwanted);

  std::vector<double> data;
};

}    // namespace Cardiac

#endif
