// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/origin.h"

#include <algorithm>
#include <optional>

namespace Cardiac {
namespace {

constexpr int BISECTIONS = 14;
constexpr double SAME_FACE = 0.85;    // the cosine between normals

// Looks for a shape's boundary from a cell, in its frame.
struct Rays {
  const Body &body;
  const Frame<3, double> frame;
  const bool flat;
  const std::function<bool(const Vec3 &)> &inside;

  bool holds(const Vec3 &point) const { return inside(body.position + frame.to_lab(point)); }

  // Where the boundary is between two distances along a ray, if the second is beyond it.
  std::optional<double> crossing(const Vec3 &from, const Vec3 &way, double near, double far) const
  {
    if (holds(from + way * far)) return {};
    for (int n = 0; n < BISECTIONS; ++n) {
      const double middle = 0.5 * (near + far);
      (holds(from + way * middle) ? near : far) = middle;
    }
    return 0.5 * (near + far);
  }

  // Rays beside the first give the slope of the boundary. One of each two may miss it, at a corner.
  HalfSpace face_at(const Vec3 &way, double distance) const
  {
    const double apart = 0.25 * body.shape.radius, depth = 3.0 * apart;
    const Vec3 level = level_side(way);
    Vec3 normal = way;
    for (int n = 0; n < (flat ? 1 : 2); ++n)
      for (const double sense : {1.0, -1.0}) {
        const Vec3 aside = (n == 0 ? level : way.cross(level)) * sense, from = aside * apart;
        if (!holds(from + way * (distance - depth))) continue;
        const auto other = crossing(from, way, distance - depth, distance + depth);
        if (!other) continue;
        const double slope = (*other - distance) / apart;
        if (abs(slope) > 5e-3) normal = normal - aside * slope;    // less is the bisection's error
        break;
      }
    return {normal.unit(), distance * way.dot(normal.unit())};
  }

  // The plane that touches the boundary where it is nearest, as far as one more ray can tell.
  HalfSpace nearest_face(const Vec3 &way, double distance) const
  {
    const HalfSpace first = face_at(way, distance);
    if (first.normal.dot(way) > 0.95) return first;
    const auto nearer = crossing({}, first.normal, 0.0, first.offset + body.shape.radius);
    return nearer ? face_at(first.normal, *nearer) : first;
  }
};

}    // namespace

FixKey Origin::key()
{
  static const FixKey key = fix_key("origin");
  return key;
}

Origin Origin::of(const Cell &cell)
{
  const std::vector<double> words = cell.fix_data.values(key());
  if (words.size() < 3) return {};
  Origin origin{words[0], words[1], words[2], {}};
  for (std::size_t at = 3; at + 4 <= words.size() && origin.faces.size() < MOST_FACES; at += 4)
    origin.faces.push_back({Vec3::of(&words[at]), words[at + 3]});
  return origin;
}

void Origin::keep_with(Cell &cell) const
{
  if (density == 0.0 && wall == 0.0 && faces.empty()) return;
  std::vector<double> words{density, wall, layers};
  for (const HalfSpace &face : faces)
    words.insert(words.end(), {face.normal.x, face.normal.y, face.normal.z, face.offset});
  cell.fix_data.add(key(), words);
}

void Origin::find_faces(const Body &body, bool flat,
                        const std::function<bool(const Vec3 &)> &inside)
{
  const Rays rays{body, body.frame(), flat, inside};
  std::vector<std::pair<double, Vec3>> hits;
  for (int n = 0; n < (flat ? 4 : 6); ++n) {
    Vec3 way;
    way[n / 2] = n % 2 ? -1.0 : 1.0;
    const double last_disc = n < 2 ? 0.5 * body.shape.length() - body.shape.radius : 0.0;
    const double reach = last_disc + (DISC_REACH - 0.1) * body.shape.radius;
    if (const auto distance = rays.crossing({}, way, 0.0, reach)) hits.emplace_back(*distance, way);
  }
  std::stable_sort(hits.begin(), hits.end(), [](auto &a, auto &b) { return a.first < b.first; });
  faces.clear();
  for (const auto &hit : hits) {
    const auto explains = [&](const HalfSpace &face) {
      return face.normal.dot(hit.second) > 0.05 &&
             face.beyond(hit.second * hit.first) > -0.2 * body.shape.radius;
    };
    if (faces.size() == MOST_FACES || std::any_of(faces.begin(), faces.end(), explains)) continue;
    const HalfSpace found = rays.nearest_face(hit.second, hit.first);
    if (std::none_of(faces.begin(), faces.end(),
                     [&](auto &face) { return face.normal.dot(found.normal) > SAME_FACE; }))
      faces.push_back(found);
  }
}

}    // namespace Cardiac
