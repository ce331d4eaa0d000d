// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The motion of a tissue's cells: as rigid bodies or, in a material, as points.

#ifndef LMP_CARDIAC_BODIES_H
#define LMP_CARDIAC_BODIES_H

#include "engine/electrics/electrics.h"
#include "engine/mechanics/body_kernels.h"

namespace Cardiac {

// From the columns that begin at `first`.
template <int D> Vec3 vector_at(const Reading &columns, int first, int slot)
{
  return in_space(vec_of<D, double>([&](int i) { return columns[first + i][slot]; }));
}

template <int D> Vec3 turn_at(const Reading &columns, int first, int slot)
{
  return in_space(turn_of<D, double>([&](int i) { return columns[first + i][slot]; }));
}

class Bodies : public Integrator {
 public:
  // Cells take the length that their model has at this step.
  explicit Bodies(Engine &engine);

  Columns &loads() override;
  void pull() override;
  void drift(std::int64_t step) override;
  void kick() override;
  std::optional<Fault> first_fault(std::int64_t step) override;
  void write_back() override;

  // Whether a disc on this rank may have moved further than this since the bodies were laid out.
  bool strayed(double distance);

  // A cell or ghost as it is now, but for its mass and number of discs. A ghost's velocity is as of
  // the last share_velocities(), which is collective.
  class Snapshot {
   public:
    explicit Snapshot(Bodies &bodies) :
        space(bodies.space), pose(bodies.pose.read()), velocity(bodies.velocities().read())
    {
    }
    void copy(int slot, Body &body) const;

   private:
    Space space;
    Reading pose, velocity;
  };
  void share_velocities() { engine.halo.forward(velocities()); }
  // After the kick that may have been put off.
  Columns &velocities();

  // A material gives the cells their axes and sizes, but only when something reads them. Its ghosts
  // lag until share_poses(), which is collective.
  void shape_with(std::function<void()> material) { shaper = std::move(material); }
  void share_poses();
  void moved() { shaped = shapes_shared = false; }

  const Space space;
  int jolted = 0;    // bonded cells whose length jumped by over 1% when they were laid out
  Columns pose, load;

 private:
  using Fits =
      std::map<std::tuple<int, double, double>, std::pair<RadiusFit, double>>;    // with content

  // Cells that a hold moves in one freedom.
  struct Guided {
    Array<int> slots;
    int freedom;
    const double *rate;
  };

  // What is wrong with a cell's position or length on this rank; empty if nothing is.
  std::string problem();
  void take_shapes();
  void glide(double dt);
  template <int D> Kick<D> kick_kernel()
  {
    return {pose.in(), load.in(), velocity.out(), constants()};
  }
  void find_guided(const Plan::Hold &hold);
  bool follows(const Cell &cell, int freedom) const;
  bool resizes(const Cell &cell) const;
  bool is_free(const Cell &cell, int freedom) const;
  void describe_inertia(const Cell &cell, double *rows);
  void take_length(int slot, Cell &cell, std::int64_t step);
  void lay_out(int slot, const Cell &cell);
  void describe(const Cell &cell, Fits &fits, double *rows);
  BodyConstants constants() { return {constant_block.in(), shared.values.in()}; }

  Engine &engine;
  Electrics *electrics;
  Columns velocity, anchor;
  SharedBlocks shared;
  Array<int> constant_block, misshapen, stray;
  Gyrations gyrations;
  std::vector<Guided> guided;
  std::function<void()> shaper;
  bool shaped = false, shapes_shared = false, kick_due = false;
};

}    // namespace Cardiac

#endif
