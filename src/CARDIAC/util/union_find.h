// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Sets of numbers that grow by joining.

#ifndef LMP_CARDIAC_UNION_FIND_H
#define LMP_CARDIAC_UNION_FIND_H

#include <numeric>
#include <vector>

namespace Cardiac {

class UnionFind {
 public:
  explicit UnionFind(int count) : parent(count) { std::iota(parent.begin(), parent.end(), 0); }
  void join(int a, int b) { parent[root(a)] = root(b); }
  int root(int i)
  {
    while (parent[i] != i) i = parent[i] = parent[parent[i]];
    return i;
  }

 private:
  std::vector<int> parent;
};

}    // namespace Cardiac

#endif
