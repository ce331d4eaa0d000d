// Finds the rectangles that hold a point, in logarithmic time however graded their sizes are.

#ifndef LMP_PLATELET_BOX_TREE_H
#define LMP_PLATELET_BOX_TREE_H

#include "flow/patch.h"

namespace Platelet {

using Spot = Point<double>;

struct Bounds {
  Spot low{HUGE_VAL, HUGE_VAL}, high{-HUGE_VAL, -HUGE_VAL};

  void include(const Spot &p);
  void include(const Bounds &other);
  void widen(double margin);
  double extent() const { return max(high.x - low.x, high.y - low.y); }
  bool holds(const Spot &p) const
  {
    return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y;
  }
};

class BoxTree {
 public:
  BoxTree() = default;
  explicit BoxTree(const std::vector<Bounds> &boxes);

  // Calls `visit` with the index of each box that holds the point, until it returns true.
  template <class Visit> void search(const Spot &p, const Visit &visit) const
  {
    for (std::size_t n = 0; n < nodes.size();) {
      const Node &node = nodes[n];
      const bool inside = node.bounds.holds(p);
      if (inside && node.box >= 0 && visit(node.box)) return;
      n = inside ? n + 1 : node.after;
    }
  }

 private:
  // In depth-first order.
  struct Node {
    Bounds bounds;
    int box;      // of a leaf, else -1
    int after;    // the first node that is not below this one
  };
  using Indices = std::vector<int>::iterator;
  void add(const std::vector<Bounds> &boxes, Indices first, Indices last);

  std::vector<Node> nodes;
};

}    // namespace Platelet

#endif
