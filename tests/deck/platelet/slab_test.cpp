// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Flows that are one cell thick, as finite-volume programs write a 2D case.

#include "flows.h"
#include "utils.h"

namespace {

using Outline = std::vector<XY>;

// The vessel, cut into two quadrilaterals, a triangle and a pentagon.
const std::vector<Outline> OUTLINES = {{{0, 0}, {40, 0}, {45, 50}, {0, 60}},
                                       {{40, 0}, {100, 0}, {100, 40}, {45, 50}},
                                       {{0, 60}, {45, 50}, {0, 100}},
                                       {{45, 50}, {100, 40}, {100, 100}, {50, 100}, {0, 100}}};

// A prism whose points count from `first`, the lower ones before the upper. A polyhedron lists its
// faces.
std::vector<int> prism_nodes(int first, int corners)
{
  std::vector<int> nodes;
  if (corners > 4) nodes = {corners + 2};
  for (const int end : {first, first + corners}) {
    if (corners > 4) nodes.push_back(corners);
    for (int n = 0; n < corners; ++n) nodes.push_back(end + n);
  }
  for (int n = 0; corners > 4 && n < corners; ++n) {
    const int a = first + n, b = first + (n + 1) % corners;
    nodes.insert(nodes.end(), {4, a, b, b + corners, a + corners});
  }
  return nodes;
}

// Layers of prisms between the heights.
std::string slab_file(const Row &heights)
{
  std::string points, cells, types, velocities;
  int count = 0;
  std::size_t size = 0;
  for (std::size_t layer = 1; layer < heights.size(); ++layer)
    for (const Outline &outline : OUTLINES) {
      const int corners = static_cast<int>(outline.size());
      const std::vector<int> nodes = prism_nodes(count, corners);
      cells += fmt::format("\n{}", nodes.size());
      for (const int node : nodes) cells += fmt::format(" {}", node);
      types += corners == 3 ? " 13" : corners == 4 ? " 12" : " 42";
      size += nodes.size() + 1;
      count += 2 * corners;
      for (const double z : {heights[layer - 1], heights[layer]})
        for (const auto &[x, y] : outline) {
          points += fmt::format("{} {} {}\n", x, y, z);
          velocities += fmt::format("{} {} 0\n", linear(x, y)[0], linear(x, y)[1]);
        }
    }
  return scratch_file("slab.vtk", fmt::format("# vtk DataFile Version 2.0\nslab\nASCII\n"
                                              "DATASET UNSTRUCTURED_GRID\nPOINTS {0} double\n{1}"
                                              "CELLS {2} {3}{4}\nCELL_TYPES {2}\n{5}\n"
                                              "POINT_DATA {0}\nVECTORS velocity double\n{6}",
                                              count, points, (heights.size() - 1) * OUTLINES.size(),
                                              size, cells, types, velocities));
}

}    // namespace

TEST(PlateletFiles, OneCellThickOfAnyPrisms)
{
  for (const Row &heights : {Row{0.0, 1.0}, Row{500.0, -500.0}, Row{7.0, 7.01}})
    EXPECT_LT(field_error(slab_file(heights), linear), 1e-6) << heights[0];
}

TEST(PlateletInput, TwoCellsThick)
{
  for (const double middle : {1.0, 0.001, 1.999})
    expect_errors(vessel(), {{flow_fix(slab_file({0.0, middle, 2.0})), "z runs from 0 to 2"}});
}
