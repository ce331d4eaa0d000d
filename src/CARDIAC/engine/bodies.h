// The motion of a tissue's cells as rigid bodies.

#ifndef LMP_CARDIAC_BODIES_H
#define LMP_CARDIAC_BODIES_H

#include "engine/electrics.h"

namespace Cardiac {

class Bodies {
 public:
  // Collective. Cells take the length that their model has at this step.
  Bodies(Context &context, Electrics *electrics, std::int64_t step);

  // Collective.
  void drift(std::int64_t step);
  void kick();
  // Hands the cell models the load on their sarcomeres.
  void pull();
  void write_back();

  // Whether a disc on this rank may have moved further than this since the bodies were laid out.
  bool strayed(double distance);
  // What is wrong with a cell's position or length on this rank; empty if nothing is.
  std::string problem();

  // Collective: the force that a hold exerts on its cells.
  Vec3 reaction(const Plan::Hold &hold);

  // A cell or ghost as it is now, but for its mass and number of discs. A ghost's velocity is as of
  // the last share_velocities(), which is collective.
  class Snapshot {
   public:
    explicit Snapshot(Bodies &bodies) :
        space(bodies.space), pose(bodies.pose.read()), velocity(bodies.velocity.read())
    {
    }
    void copy(int slot, Body &body) const;

   private:
    Space space;
    Reading pose, velocity;
  };
  void share_velocities() { context.halo.forward(velocity); }

  const Space space;
  int jolted = 0;    // bonded cells whose length jumped by over 1% when they were laid out
  Columns pose, velocity, load;

 private:
  using Fits = std::map<std::tuple<int, double, double>, RadiusFit>;

  // Cells that a hold moves in one freedom.
  struct Guided {
    Array<int> slots;
    int freedom;
    const double *rate;
  };

  void find_guided(const Plan::Hold &hold);
  bool follows(const Cell &cell, int freedom) const;
  bool resizes(const Cell &cell) const;
  bool is_free(const Cell &cell, int freedom) const;
  void describe_inertia(const Cell &cell, double *rows) const;
  void take_length(int slot, Cell &cell, std::int64_t step);
  void lay_out(int slot, const Cell &cell);
  void describe(const Cell &cell, Fits &fits, double *rows) const;
  BodyConstants constants() { return {constant_block.in(), shared.values.in()}; }

  Context &context;
  Electrics *electrics;
  Columns anchor;
  SharedBlocks shared;
  Array<int> constant_block, misshapen, stray;
  std::vector<Guided> guided;
  bool moved = false;
};

}    // namespace Cardiac

#endif
