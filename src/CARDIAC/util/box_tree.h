// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Finds the boxes that hold a point, in logarithmic time however graded their sizes are.

#ifndef LMP_CARDIAC_BOX_TREE_H
#define LMP_CARDIAC_BOX_TREE_H

#include <algorithm>
#include <numeric>
#include <vector>

namespace Cardiac {

// A Box starts empty, and has AXES, low, high, include(Box) and holds(point).
template <class Box> class BoxTree {
 public:
  BoxTree() = default;
  explicit BoxTree(const std::vector<Box> &boxes)
  {
    std::vector<int> order(boxes.size());
    std::iota(order.begin(), order.end(), 0);
    nodes.reserve(2 * boxes.size());
    if (!boxes.empty()) add(boxes, order.begin(), order.end());
  }

  // Calls `visit` with the index of each box that holds the point, until it returns true.
  template <class Point, class Visit> void search(const Point &point, const Visit &visit) const
  {
    for (std::size_t n = 0; n < nodes.size();) {
      const Node &node = nodes[n];
      const bool inside = node.bounds.holds(point);
      if (inside && node.box >= 0 && visit(node.box)) return;
      n = inside ? n + 1 : node.after;
    }
  }

 private:
  // In depth-first order.
  struct Node {
    Box bounds;
    int box;      // of a leaf, else -1
    int after;    // the first node that is not below this one
  };
  using Indices = std::vector<int>::iterator;

  // Splits at the median, along the axis in which the boxes are most spread.
  void add(const std::vector<Box> &boxes, Indices first, Indices last)
  {
    Box whole, corners;
    for (auto box = first; box != last; ++box) {
      whole.include(boxes[*box]);
      corners.include(Box{boxes[*box].low, boxes[*box].low});
    }
    const std::size_t self = nodes.size();
    nodes.push_back({whole, last - first == 1 ? *first : -1, 0});
    if (last - first > 1) {
      int axis = 0;
      for (int i = 1; i < Box::AXES; ++i)
        if (corners.high[i] - corners.low[i] > corners.high[axis] - corners.low[axis]) axis = i;
      const auto middle = first + (last - first) / 2;
      std::nth_element(first, middle, last,
                       [&](int a, int b) { return boxes[a].low[axis] < boxes[b].low[axis]; });
      add(boxes, first, middle);
      add(boxes, middle, last);
    }
    nodes[self].after = static_cast<int>(nodes.size());
  }

  std::vector<Node> nodes;
};

}    // namespace Cardiac

#endif
