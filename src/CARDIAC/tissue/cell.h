// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Everything that is known about a cell between runs. It migrates with the cell's centre disc.
// While a run lasts the engine works on its own arrays, and writes back on demand.

#ifndef LMP_CARDIAC_CELL_H
#define LMP_CARDIAC_CELL_H

#include "tissue/clump.h"
#include "tissue/fix_data.h"
#include "tissue/space.h"
#include "util/text.h"
#include "util/zero_tailed.h"

#include <cstdint>
#include <tuple>
#include <vector>

namespace Cardiac {

using CellId = std::int64_t;    // the molecule ID

// So that a cell's record fits LAMMPS's exchange buffers.
constexpr std::size_t MOST_CONTACTS = 1500;
constexpr int MOST_CONTACT_WORDS = 10, LONGEST_RECORD = 24576;    // doubles

// Whole periods of the box, along each axis.
using Shift = std::array<std::int8_t, 3>;

inline Vec3 shifted(Vec3 point, const Shift &shift, const Vec3 &period)
{
  for (int i = 0; i < 3; ++i) point[i] += shift[i] * period[i];
  return point;
}

// A bond between two discs. Of their two cells, the one with the lower ID keeps it.
struct Contact {
  CellId partner = 0;    // the other cell's ID less this one's, which `replicate` preserves
  Shift shift{};         // which periodic image of the other cell
  std::uint8_t disc = 0, partner_disc = 0;
  bool end_on = false;       // at the tip of a cell, along its axis
  bool insulated = false;    // by fibrosis, which leaves the bond and removes the junction
  double rest_gap = 0.0;

  // The shear is that of the spring on this cell, as in ContactState. The angles are those of the
  // normal when the bond was made, in the frames of this cell and of the other. The azimuths are
  // NaN in a file from before they were kept, until the contacts are next laid out. Stored files
  // have this order. Only solid cells need the last four, and a sheet saves their room.
  enum Number { SHEAR_Z, AZIMUTHS, ELEVATIONS = AZIMUTHS + 2, SHEAR_X = ELEVATIONS + 2, SHEAR_Y };
  ZeroTailed<ELEVATIONS, 4> numbers{{0.0, NAN, NAN}};

  Vec3 shear() const { return {numbers[SHEAR_X], numbers[SHEAR_Y], numbers[SHEAR_Z]}; }
  void set_shear(const Vec3 &shear)
  {
    numbers.set(SHEAR_X, shear.x);
    numbers.set(SHEAR_Y, shear.y);
    numbers.set(SHEAR_Z, shear.z);
  }

  bool has_rest_angles() const { return !std::isnan(numbers[AZIMUTHS]); }
  void rest_along(const Vec3 &normal, const Frame<3, double> &own, const Frame<3, double> &other)
  {
    for (const int n : {0, 1}) {
      const Vec3 seen = in_frame(n == 0 ? own : other, normal);
      numbers.set(AZIMUTHS + n, std::atan2(seen.y, seen.x));
      numbers.set(ELEVATIONS + n,
                  seen.z == 0.0 ? 0.0 : std::atan2(seen.z, std::hypot(seen.x, seen.y)));
    }
  }
  Vec3 rest_normal(int n) const
  {
    const double azimuth = numbers[AZIMUTHS + n], elevation = numbers[ELEVATIONS + n];
    const double level = std::cos(elevation);
    return {level * std::cos(azimuth), level * std::sin(azimuth), std::sin(elevation)};
  }

  auto neighbour() const { return std::tie(partner, shift); }
  // The same, as stored files have it.
  std::array<double, 2> name() const
  {
    return {static_cast<double>(partner), 65536.0 * shift[0] + 256.0 * shift[1] + shift[2]};
  }
  auto key() const { return std::tie(partner, shift, disc, partner_disc); }
};

struct Body {
  Clump shape;
  double mass = 0.0;
  Vec3 position;    // of the middle, not wrapped into a periodic box
  Vec3 axis;        // unit vector from the first disc to the last
  Vec3 side;        // of a solid cell: a unit vector across it, which turns with it
  Vec3 velocity, spin;
  // Motion during the last step. The dashpots see it, so a continued run needs it.
  Vec3 drift_velocity, drift_spin;
  double radius_rate = 0.0, spacing_rate = 0.0;

  void point_along(const Vec3 &direction)
  {
    axis = direction;
    side = level_side(direction);
  }
  Frame<3, double> frame() const { return {axis, shape.solid ? side : level_side(axis)}; }

  Vec3 disc_position(int disc) const
  {
    return position + axis * (shape.place(disc) * shape.spacing);
  }
  Vec3 disc_velocity(int disc) const
  {
    return velocity + (spin.cross(axis) * shape.spacing + axis * spacing_rate) * shape.place(disc);
  }
};

// What a cell's values mean: its model's states, then its own parameter values.
struct Layout {
  std::string model;
  Words names;
  std::string text;    // model and names, separated by blanks
};

struct Cell {
  CellId id = 0;
  int type = 0, groups = 0;    // copies from the centre disc, as of the last survey
  Body body;
  Clump rest_shape;
  Vec3 rest_position, rest_axis;

  bool bonded = false;      // create_contacts has seen it
  bool restored = false;    // read from a file, and not yet run
  // The clock when the cell was last saved to a file.
  std::int64_t step = 0;
  double time = 0.0;
  double moved_at = 0.0;    // the time step with which it last moved

  const Layout *layout = nullptr;    // null until a model has been given
  std::vector<double> values;
  std::vector<Contact> contacts;    // sorted by key
  FixData fix_data;

  void sort_contacts();
  // The bonds that are left of a pair of cells keep its kind: end to end, or insulated.
  void drop_broken_contacts();

  // A cell at rest.
  static Cell lying(CellId id, const Body &body)
  {
    Cell cell;
    cell.id = id;
    cell.body = body;
    cell.rest_shape = body.shape;
    cell.rest_position = body.position;
    cell.rest_axis = body.axis;
    return cell;
  }
};

}    // namespace Cardiac

#endif
