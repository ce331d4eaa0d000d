// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Tells a flow's openings from its walls, by the velocity or as the deck names them.

#ifndef LMP_PLATELET_WALLS_H
#define LMP_PLATELET_WALLS_H

#include "flow/flow.h"

#include <array>
#include <functional>

namespace Platelet {

enum class Role { WALL, INLET, OUTLET };

enum Face { XLO, XHI, YLO, YHI, FACES };
constexpr std::array<const char *, FACES> FACE_NAMES{"xlo", "xhi", "ylo", "yhi"};
constexpr std::array<Point<double>, FACES> OUTWARD{{{-1, 0}, {1, 0}, {0, -1}, {0, 1}}};

// Every other part of the boundary is a wall.
struct NamedOpenings {
  std::array<bool, FACES> faces{};
  std::function<bool(const Spot &)> region;
};

// The sides at which the fluid ends, among the cells from `begin` to before `end`.
std::vector<Side> boundary_of(const Flow &flow, int begin, int end);
// The face of the rectangle round the mesh that a side lies in, or else FACES.
Face face_of(const Mesh &mesh, const Side &side);

Role role_of(const Flow &flow, const Side &side);
// Of a face of the box, at a place where it cuts the mesh.
Role role_of(const Flow &flow, Face face, const Place &place);

}    // namespace Platelet

#endif
