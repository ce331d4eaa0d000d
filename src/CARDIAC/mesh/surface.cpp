// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/surface.h"

#include "util/random.h"
#include "util/union_find.h"

#include <map>
#include <unordered_map>
#include <utility>

namespace Cardiac {
namespace {

using Triangle = Surface::Triangle;

constexpr double SMOOTH_COSINE = 0.64;    // across an edge: 50 degrees

// Gives corners at one place one number. Its grid is offset, so that round numbers are not on it.
class Welder {
 public:
  Welder(const Bounds &bounds, std::vector<Vec3> &points) :
      low(bounds.low), per_step(1e7 / (bounds.high - bounds.low).norm()), points(points)
  {
  }

  int number(const Vec3 &point)
  {
    std::array<int, 3> key{};
    for (int i = 0; i < 3; ++i) key[i] = static_cast<int>((point[i] - low[i]) * per_step + 0.3183);
    const auto [at, added] = numbers.try_emplace(key, static_cast<int>(points.size()));
    if (added) points.push_back(point);
    return at->second;
  }

 private:
  Vec3 low;
  double per_step;
  std::vector<Vec3> &points;
  std::map<std::array<int, 3>, int> numbers;
};

struct Side {
  int low, high;    // its ends
  int triangle;
  bool rising;    // the triangle runs from low to high
};

// visit(first, count) for the triangles' sides at each edge.
template <class Visit>
void for_each_edge(const std::vector<Triangle> &triangles, const Visit &visit)
{
  std::vector<Side> sides;
  sides.reserve(3 * triangles.size());
  for (int t = 0; t < static_cast<int>(triangles.size()); ++t)
    for (int n = 0; n < 3; ++n) {
      const int a = triangles[t][n], b = triangles[t][(n + 1) % 3];
      sides.push_back({std::min(a, b), std::max(a, b), t, a < b});
    }
  const auto before = [](const Side &a, const Side &b) {
    return std::tie(a.low, a.high) < std::tie(b.low, b.high);
  };
  std::stable_sort(sides.begin(), sides.end(), before);
  for (std::size_t first = 0, end = 0; first < sides.size(); first = end) {
    while (end < sides.size() && !before(sides[first], sides[end])) ++end;
    visit(&sides[first], end - first);
  }
}

// Around an inner point of an oriented surface, each neighbour follows it once and leads it once.
std::vector<bool> rim_points(const Surface &surface)
{
  std::vector<std::uint64_t> unmatched(surface.points.size(), 0);
  const auto mark = [](int point) { return Random(0, point).bits(); };
  for (const Triangle &t : surface.triangles)
    for (int n = 0; n < 3; ++n) unmatched[t[n]] += mark(t[(n + 1) % 3]) - mark(t[(n + 2) % 3]);
  return {unmatched.begin(), unmatched.end()};
}

// With only the points that the triangles use.
Surface part_of(const std::vector<Vec3> &points, std::vector<Triangle> triangles)
{
  Surface part{{}, std::move(triangles)};
  std::unordered_map<int, int> numbers;
  for (Triangle &triangle : part.triangles)
    for (int &corner : triangle) {
      const auto [at, added] = numbers.try_emplace(corner, static_cast<int>(part.points.size()));
      if (added) part.points.push_back(points[corner]);
      corner = at->second;
    }
  return part;
}

// The triangles that occur once. In a volume, two elements may cut their shared face differently,
// so what lies beyond such a triangle is looked at too.
void keep_outer(Surface &all, const Anatomy &anatomy)
{
  const auto corners = [](Triangle t) { return std::sort(t.begin(), t.end()), t; };
  std::vector<Triangle> &list = all.triangles, outer;
  std::stable_sort(list.begin(), list.end(),
                   [&](auto &a, auto &b) { return corners(a) < corners(b); });
  for (std::size_t n = 0; n < list.size(); ++n) {
    const Triangle &t = list[n];
    if ((n > 0 && corners(list[n - 1]) == corners(t)) ||
        (n + 1 < list.size() && corners(list[n + 1]) == corners(t)))
      continue;
    const Vec3 area = all.area_vector(t);
    const Vec3 middle = (all.points[t[0]] + all.points[t[1]] + all.points[t[2]]) * (1.0 / 3.0);
    if (!anatomy.at(middle + area * (0.1 / sqrt(area.norm())))) outer.push_back(t);
  }
  all = part_of(all.points, std::move(outer));
}

std::string place_of(const Vec3 &point)
{
  return message("(", point.x, ", ", point.y, ", ", point.z, ")");
}

}    // namespace

Surface Surface::of(const Anatomy &anatomy)
{
  constexpr int OUTWARD[4][3] = {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {0, 3, 2}};
  Surface all;
  Welder welder(anatomy.bounds, all.points);
  const auto add = [&](int a, int b, int c) {
    if (a != b && b != c && c != a) all.triangles.push_back({a, b, c});
  };
  for (const Simplex &s : anatomy.elements()) {
    std::array<int, 4> n{};
    for (int i = 0; i < s.count; ++i) n[i] = welder.number(s.corners[i]);
    if (s.count == 3) {
      add(n[0], n[1], n[2]);
      continue;
    }
    if (all.area_vector({n[0], n[1], n[2]}).dot(s.corners[3] - s.corners[0]) < 0.0)
      std::swap(n[1], n[2]);
    for (const auto &face : OUTWARD) add(n[face[0]], n[face[1]], n[face[2]]);
  }
  if (anatomy.is_thick()) keep_outer(all, anatomy);
  return all;
}

std::vector<std::vector<Surface::Edge>> Surface::rims() const
{
  std::vector<Edge> edges;
  UnionFind sets(static_cast<int>(points.size()));
  const std::vector<bool> on_rim = rim_points(*this);
  std::vector<Triangle> near;
  for (const Triangle &t : triangles)
    if (on_rim[t[0]] || on_rim[t[1]] || on_rim[t[2]]) near.push_back(t);
  for_each_edge(near, [&](const Side *side, std::size_t count) {
    if (count > 1 || !on_rim[side->low] || !on_rim[side->high]) return;
    edges.push_back(side->rising ? Edge{side->low, side->high} : Edge{side->high, side->low});
    sets.join(side->low, side->high);
  });
  std::map<int, std::size_t> numbers;
  std::vector<std::vector<Edge>> holes;
  for (const Edge &edge : edges) {
    const auto [at, added] = numbers.try_emplace(sets.root(edge[0]), holes.size());
    if (added) holes.emplace_back();
    holes[at->second].push_back(edge);
  }
  return holes;
}

double Surface::volume() const
{
  double sum = 0.0;
  for (const Triangle &t : triangles) sum += (points[t[0]] - points[0]).dot(area_vector(t)) / 3.0;
  for (const std::vector<Edge> &rim : rims()) {
    Vec3 middle, area;
    double length = 0.0;
    for (const auto &[from, to] : rim) {
      const Vec3 a = points[from] - points[0], b = points[to] - points[0];
      length += (b - a).norm();
      middle += (a + b) * (0.5 * (b - a).norm());
      area += b.cross(a) * 0.5;
    }
    sum += middle.dot(area) / (3.0 * length);
  }
  return sum;
}

void Surface::flip()
{
  for (Triangle &t : triangles) std::swap(t[1], t[2]);
}

// The two sides of triangle t are 2 t and 2 t + 1, and neighbours' sides are joined.
void Surface::orient()
{
  const int count = static_cast<int>(triangles.size());
  UnionFind sides(2 * count);
  for_each_edge(triangles, [&](const Side *at, std::size_t meeting) {
    if (meeting > 2)
      throw Failure(meeting, " triangles meet at the edge from ", place_of(points[at->low]));
    for (int side = 0; meeting == 2 && side < 2; ++side)
      sides.join(2 * at[0].triangle + side,
                 2 * at[1].triangle + (at[0].rising == at[1].rising ? 1 - side : side));
  });
  if (sides.root(0) == sides.root(1)) throw Failure("it has only one side");
  for (int t = 0; t < count; ++t) {
    if (sides.root(2 * t + 1) == sides.root(0))
      std::swap(triangles[t][1], triangles[t][2]);
    else if (sides.root(2 * t) != sides.root(0))
      throw Failure("it is in pieces: no edges join the triangle at ",
                    place_of(points[triangles[t][0]]), " to the first");
  }
}

Surface Surface::hollow() const
{
  UnionFind sets(static_cast<int>(triangles.size()));
  for_each_edge(triangles, [&](const Side *at, std::size_t meeting) {
    const auto normal = [&](int n) { return area_vector(triangles[at[n].triangle]).unit(); };
    if (meeting == 2 && normal(0).dot(normal(1)) > SMOOTH_COSINE)
      sets.join(at[0].triangle, at[1].triangle);
  });
  std::map<int, std::vector<Triangle>> patches;
  for (int t = 0; t < static_cast<int>(triangles.size()); ++t)
    patches[sets.root(t)].push_back(triangles[t]);
  Surface best;
  double least = -0.01 * volume();
  for (auto &patch : patches) {
    Surface part = part_of(points, std::move(patch.second));
    if (const double held = part.volume(); held < least) {
      least = held;
      best = std::move(part);
    }
  }
  if (best.triangles.empty())
    throw Failure("no sharp edge parts the inside of this volume mesh from its outside. Give the "
                  "lining as a surface mesh");
  return best;
}

// Whether an edge is halved depends on it alone, so the triangles on its two sides agree.
void Surface::refine(double longest)
{
  std::unordered_map<std::uint64_t, int> middles;
  std::vector<Triangle> waiting = std::exchange(triangles, {});
  while (!waiting.empty()) {
    Triangle t = waiting.back();
    waiting.pop_back();
    std::array<double, 3> lengths{};
    for (int n = 0; n < 3; ++n) lengths[n] = (points[t[n]] - points[t[(n + 1) % 3]]).norm();
    const auto most = std::max_element(lengths.begin(), lengths.end()) - lengths.begin();
    if (lengths[most] <= longest) {
      triangles.push_back(t);
      continue;
    }
    std::rotate(t.begin(), t.begin() + most, t.end());
    const std::uint64_t low = std::min(t[0], t[1]), high = std::max(t[0], t[1]);
    const auto [at, added] =
        middles.try_emplace(low << 32U | high, static_cast<int>(points.size()));
    if (added) points.push_back((points[t[0]] + points[t[1]]) * 0.5);
    waiting.push_back({t[0], at->second, t[2]});
    waiting.push_back({at->second, t[1], t[2]});
  }
}

}    // namespace Cardiac
