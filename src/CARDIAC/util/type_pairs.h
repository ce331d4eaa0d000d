// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A value for each pair of atom types that has been given one.

#ifndef LMP_CARDIAC_TYPE_PAIRS_H
#define LMP_CARDIAC_TYPE_PAIRS_H

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

namespace Cardiac {

template <class Value> class TypePairs {
 public:
  explicit TypePairs(int types = 0) : width(types + 1), values(width * width) {}

  int types() const { return static_cast<int>(width) - 1; }
  void set(int a, int b, const Value &value)
  {
    values[a * width + b] = values[b * width + a] = value;
  }
  const std::optional<Value> &operator()(int a, int b) const { return values[a * width + b]; }
  template <class Test> bool any(const Test &test) const
  {
    return std::any_of(values.begin(), values.end(),
                       [&](auto &v) { return v && std::invoke(test, *v); });
  }

 private:
  std::size_t width;
  std::vector<std::optional<Value>> values;
};

}    // namespace Cardiac

#endif
