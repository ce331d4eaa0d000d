// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/disc_edits.h"

#include "atom.h"
#include "bridge/image_flags.h"
#include "bridge/records.h"
#include "bridge/rigid_turns.h"
#include "comm.h"
#include "domain.h"
#include "engine/cell_map.h"
#include "error.h"

#include <utility>

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

constexpr double ROUNDING = 1e-12;

const char *const KEEP_WHOLE = "Cells must stay whole: use delete_atoms with mol yes, and give all "
                               "discs of a cell one molecule ID of its own";

// Sums over a cell's discs of how they differ from what the cell says.
struct Differences {
  double discs = 0.0, mass = 0.0, resized = 0.0;
  double misplaced = 0.0, leverage = 0.0;    // sums of squares: of the errors, of the arms
  Vec3 turn;                                 // errors times arms, which count from the centre disc
  Vec3 velocity, whirl;                      // errors, and errors times places
  Vec3 spin;                                 // errors of the discs' own
  double moving = 0.0;                       // discs that have any velocity

  void merge(const Differences &o)
  {
    *this = {discs + o.discs,         mass + o.mass,         resized + o.resized,
             misplaced + o.misplaced, leverage + o.leverage, turn + o.turn,
             velocity + o.velocity,   whirl + o.whirl,       spin + o.spin,
             moving + o.moving};
  }
};

class DiscEdits : protected Pointers {
 public:
  DiscEdits(LAMMPS *lmp, CardiacRecords &records) :
      Pointers(lmp), records(records), period(records.period())
  {
  }

  void run()
  {
    std::vector<Cell> &cells = records.store.cells;
    const CellMap map(records.ranks, cells, records.foreign_cells());
    const std::vector<Pose> before = map.collect(Pose::of);
    for (std::size_t n = 0; n < cells.size(); ++n) follow_center(cells[n], records.center_atom[n]);
    map.for_each_cell([&](int /*slot*/, const Cell &cell) { check_periodic_bonds(cell); });
    const std::vector<Body> ghosts = ghost_bodies(map);
    const auto body_in = [&](int slot) -> const Body & {
      return slot < map.own_slots() ? map.cell(slot)->body : ghosts[slot - map.own_slots()];
    };
    if (records.ranks.any(records.replicated))
      map.for_each_cell([&](int /*slot*/, const Cell &cell) { check_seams(cell, map, body_in); });

    std::vector<Differences> sums(map.slots());
    for (int i = 0, slot = -1; i < atom->nlocal; ++i) {
      if (records.discs[i].index < 0) continue;
      if (slot < 0 || map.id(slot) != atom->molecule[i]) slot = map.find(atom->molecule[i]);
      if (slot >= 0)
        sums[slot].merge(compare(i, body_in(slot)));
      else
        problem = message("cell ", atom->molecule[i], " has lost its centre disc. ", KEEP_WHOLE);
    }
    map.reverse(sums, [](Differences &sum, const Differences &part) { sum.merge(part); });
    map.for_each_cell([&](int slot, Cell &cell) { apply(cell, sums[slot]); });
    records.ranks.agree(problem);
    records.replicated = false;
    if (records.ranks.any(moved)) {
      complete_rigid_turns(map, before, period);
      turn_velocities(map, sums);
    }
    warn(deformed,
         "Some discs of {} cells were moved without the others. Each cell follows its centre disc");
    warn(resized, "Discs of {} cells were given another size, which has no effect on a cell");
  }

 private:
  void warn(std::int64_t own_count, const char *text) const
  {
    if (const auto count = records.ranks.count(own_count); count > 0 && comm->me == 0)
      error->warning(FLERR, text, count);
  }

  // A cell's contraction turns with it. The next survey must not take that for a push.
  void turn_velocities(const CellMap &map, std::vector<Differences> &sums)
  {
    map.forward(sums);
    const std::vector<Body> ghosts = ghost_bodies(map);
    for (int i = 0; i < atom->nlocal; ++i) {
      if (records.discs[i].index < 0) continue;
      const int slot = map.find(atom->molecule[i]);
      if (sums[slot].velocity.norm() + sums[slot].whirl.norm() > 0.0) continue;
      const Body &body =
          slot < map.own_slots() ? map.cell(slot)->body : ghosts[slot - map.own_slots()];
      body.disc_velocity(records.discs[i].index).copy_to(atom->v[i]);
    }
  }

  Vec3 vector_of(const double *values) const
  {
    return {values[0], values[1], domain->dimension == 3 ? values[2] : 0.0};
  }

  static std::vector<Body> ghost_bodies(const CellMap &map)
  {
    std::vector<Body> shared, ghosts(map.ghosts().size());
    for (const int slot : map.shared()) shared.push_back(map.cell(slot)->body);
    map.send_to_ghosts(shared.data(), ghosts.data(), sizeof(Body));
    return ghosts;
  }

  void follow_center(Cell &cell, int i)
  {
    const Vec3 away = records.displacement(cell, i);
    const double scale = cell.body.position.norm() + period.norm() + cell.body.shape.length();
    // Image flags may have been reset.
    if (nearest_image(away, period).norm() <= ROUNDING * scale) return;
    cell.body.position += away;
    if (!cell.bonded) cell.rest_position += away;
    moved = true;
  }

  void check_periodic_bonds(const Cell &cell)
  {
    for (const auto &contact : cell.contacts)
      for (int i = 0; i < 3; ++i)
        if (contact.shift[i] != 0 && period[i] == 0.0)
          problem =
              message("cell ", cell.id, " is bonded across a boundary that is no longer periodic");
  }

  template <class BodyIn>
  void check_seams(const Cell &cell, const CellMap &map, const BodyIn &body_in)
  {
    for (const auto &contact : cell.contacts) {
      if (contact.shift == Shift{}) continue;
      const Body &other = body_in(map.find(cell.id + contact.partner, contact.shift));
      const Vec3 between =
          shifted(other.disc_position(contact.partner_disc), contact.shift, period) -
          cell.body.disc_position(contact.disc);
      const double radii = cell.body.shape.radius + other.shape.radius;
      if (abs(between.norm() - radii - contact.rest_gap) > 0.5 * radii)
        problem = "replicate cannot copy contacts that cross a periodic boundary. Use it before "
                  "create_contacts";
    }
  }

  // Also gives the disc the image flags of its cell.
  Differences compare(int i, const Body &body)
  {
    const int index = records.discs[i].index;
    const Vec3 expected = body.disc_position(index), found = vector_of(atom->x[i]);
    const Vec3 error = nearest_image(found - expected, period);
    atom->image[i] = image_flags(expected + error - found, period);

    const Vec3 velocity = body.disc_velocity(index);
    const Vec3 velocity_shown = vector_of(atom->v[i]);
    const Vec3 spin_shown =
        body.shape.solid ? Vec3::of(atom->omega[i]) : in_space(atom->omega[i][2]);
    Vec3 faster = velocity_shown - velocity;
    if (faster.dot(faster) <= square(ROUNDING) * velocity.dot(velocity)) faster = {};
    const double arm = index - body.shape.center_disc();
    return {1.0,
            atom->rmass[i],
            abs(atom->radius[i] - body.shape.radius) > 1e-2 * body.shape.radius ? 1.0 : 0.0,
            error.dot(error),
            arm * arm,
            error * arm,
            faster,
            faster * body.shape.place(index),
            spin_shown - body.spin,
            velocity_shown.dot(velocity_shown) + spin_shown.dot(spin_shown) > 0.0 ? 1.0 : 0.0};
  }

  void apply(Cell &cell, const Differences &sum)
  {
    Body &body = cell.body;
    if (sum.discs != body.shape.discs) {
      problem = message("cell ", cell.id, " has ", sum.discs, " discs instead of ",
                        body.shape.discs, ". ", KEEP_WHOLE);
      return;
    }
    if (abs(sum.mass - body.mass) > ROUNDING * body.mass) body.mass = sum.mass;
    if (sum.resized > 0.0) ++resized;
    const Vec3 tip_velocity = body.disc_velocity(0);
    if (sqrt(sum.misplaced) > 1e3 * ROUNDING * (body.position.norm() + body.shape.length()))
      turn(cell, sum);
    if (sum.moving == 0.0 && records.hides_velocities(cell)) return;

    const double n = sum.discs, places = n * (n * n - 1.0) / 12.0;    // the sum of their squares
    // Velocities that were set as well have been compared with those of the cell before it turned.
    Vec3 whirl = sum.whirl;
    if (n > 1 && sum.velocity.norm() + whirl.norm() > 0.0)
      whirl += (tip_velocity - body.disc_velocity(0)) * (places / body.shape.place(0));
    const Vec3 rolling = body.axis * (body.axis.dot(sum.spin) / n);
    const Vec3 spin =
        n > 1 ? body.axis.cross(whirl) * (1.0 / (places * body.shape.spacing)) + rolling : sum.spin;
    if (sum.velocity.norm() == 0.0 && spin.norm() == 0.0) return;
    body.drift_velocity = body.velocity += sum.velocity * (1.0 / n);
    body.drift_spin = body.spin += spin;
  }

  // The least-squares fit of a straight row through the centre disc.
  void turn(Cell &cell, const Differences &sum)
  {
    Body &body = cell.body;
    const Vec3 change = sum.turn * (1.0 / sum.leverage),
               step = body.axis * body.shape.spacing + change;
    const double unexplained = sum.misplaced - change.dot(change) * sum.leverage;
    const double slack = 1e-2 * body.shape.radius;
    if (!(unexplained < square(slack) && abs(step.norm() - body.shape.spacing) < slack)) {
      ++deformed;
      return;
    }
    moved = true;
    const Vec3 center = body.disc_position(body.shape.center_disc());
    const Vec3 side = untwisted<3, double>(body.side, step.unit());
    body.point_along(step.unit());
    if (side.norm() > 0.5) body.side = side.unit();    // discs do not show how the cell has rolled
    body.position += center - body.disc_position(body.shape.center_disc());
    if (cell.bonded) return;
    cell.rest_axis = body.axis;
    cell.rest_position = body.position;
  }

  CardiacRecords &records;
  const Vec3 period;
  bool moved = false;
  std::int64_t deformed = 0, resized = 0;
  std::string problem;
};

}    // namespace

void LAMMPS_NS::apply_disc_edits(LAMMPS *lmp, CardiacRecords &records)
{
  DiscEdits(lmp, records).run();
}
