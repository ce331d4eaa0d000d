// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/elements.h"

#include <map>

namespace Cardiac {
namespace {

// The two faces of a prism or a hexahedron may be listed in either sense, so solids are cut once
// their second face has been matched to the first.
const std::map<std::string, ElementShape> ELEMENT_SHAPES{
    {"Ln", {2, {{0, 1}}}},
    {"cH", {2, {{0, 1}}}},
    {"Tr", {3, {{0, 1, 2}}}},
    {"Qd", {4, {{0, 1, 2}, {0, 2, 3}}}},
    {"Tt", {4, {{0, 1, 2, 3}}}},
    {"Py", {5, {{0, 1, 2, 4}, {0, 2, 3, 4}}}},
    {"Pr", {6, {{0, 1, 2, 3}, {1, 2, 3, 4}, {2, 3, 4, 5}}}},
    {"Hx",
     {8, {{0, 1, 2, 6}, {0, 2, 3, 6}, {0, 3, 7, 6}, {0, 7, 4, 6}, {0, 4, 5, 6}, {0, 5, 1, 6}}}}};

// Turns or mirrors the second face so that its corners are nearest to those of the first.
void match_faces(std::vector<int> &nodes, const std::vector<Vec3> &points)
{
  const int half = static_cast<int>(nodes.size()) / 2;
  const std::vector<int> given = nodes;
  double least = HUGE_VAL;
  for (int way = 0; way < 2 * half; ++way) {
    const auto partner = [&](int n) {
      return given[half + (way + (way < half ? n : half - n)) % half];
    };
    double sum = 0.0;
    for (int n = 0; n < half; ++n) sum += square((points[partner(n)] - points[given[n]]).norm());
    for (int n = 0; n < half && sum < least; ++n) nodes[half + n] = partner(n);
    least = min(least, sum);
  }
}

}    // namespace

const ElementShape *element_shape(const std::string &name)
{
  const auto found = ELEMENT_SHAPES.find(name);
  return found == ELEMENT_SHAPES.end() ? nullptr : &found->second;
}

void add_element(const EntryFile &file, const ElementShape &shape, std::vector<int> nodes, int tag,
                 const Vec3 &fiber, Mesh &mesh)
{
  if (shape.corners > 5) match_faces(nodes, mesh.points);
  for (const auto &part : shape.parts) {
    Simplex simplex{{}, static_cast<int>(part.size()), tag, fiber};
    simplex.entry = mesh.entries;
    for (int n = 0; n < simplex.count; ++n) {
      simplex.nodes[n] = nodes[part[n]];
      simplex.corners[n] = mesh.points[simplex.nodes[n]];
    }
    (simplex.count == 2 ? mesh.lines : mesh.simplices).push_back(simplex);
  }
  ++mesh.entries;
  if (mesh.simplices.size() > MOST_SIMPLICES)
    file.fail("the mesh has over ", MOST_SIMPLICES, " triangles and tetrahedra");
}

}    // namespace Cardiac
