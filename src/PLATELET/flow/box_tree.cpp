#include "flow/box_tree.h"

#include <algorithm>
#include <numeric>

namespace Platelet {

void Bounds::include(const Spot &p)
{
  low = {std::min(low.x, p.x), std::min(low.y, p.y)};
  high = {std::max(high.x, p.x), std::max(high.y, p.y)};
}

void Bounds::include(const Bounds &other)
{
  include(other.low);
  include(other.high);
}

void Bounds::widen(double margin)
{
  low = {low.x - margin, low.y - margin};
  high = {high.x + margin, high.y + margin};
}

BoxTree::BoxTree(const std::vector<Bounds> &boxes)
{
  std::vector<int> order(boxes.size());
  std::iota(order.begin(), order.end(), 0);
  nodes.reserve(2 * boxes.size());
  if (!boxes.empty()) add(boxes, order.begin(), order.end());
}

// Splits at the median, along the axis in which the boxes are most spread.
void BoxTree::add(const std::vector<Bounds> &boxes, Indices first, Indices last)
{
  Bounds whole, corners;
  for (auto box = first; box != last; ++box) {
    whole.include(boxes[*box]);
    corners.include(boxes[*box].low);
  }
  const std::size_t self = nodes.size();
  nodes.push_back({whole, last - first == 1 ? *first : -1, 0});
  if (last - first > 1) {
    const auto axis = corners.high.x - corners.low.x == corners.extent() ? &Spot::x : &Spot::y;
    const auto middle = first + (last - first) / 2;
    std::nth_element(first, middle, last,
                     [&](int a, int b) { return boxes[a].low.*axis < boxes[b].low.*axis; });
    add(boxes, first, middle);
    add(boxes, middle, last);
  }
  nodes[self].after = static_cast<int>(nodes.size());
}

}    // namespace Platelet
