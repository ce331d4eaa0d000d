// The cells of a LAMMPS instance. The atom style owns them, and all CARDIAC styles meet here.

#ifndef LMP_CARDIAC_TISSUE_H
#define LMP_CARDIAC_TISSUE_H

#include "cardiac_discs.h"
#include "pointers.h"
#include "tissue/cell_store.h"

namespace LAMMPS_NS {

class CardiacTissue;

// What the tissue needs of its atom style.
class TissueOwner {
 public:
  virtual ~TissueOwner() noexcept(false) = default;
  virtual CardiacTissue &tissue() = 0;
  virtual std::unique_ptr<Cardiac::Backend> make_backend() const
  {
    return std::make_unique<Cardiac::HostBackend>();
  }
  // Before and after we use the per-atom arrays on the host.
  virtual void atoms_to_host() {}
  virtual void atoms_changed() {}
};

// A fix or pair style that has a part in the plan. It is asked at the start of each run.
class PlanContributor {
 public:
  virtual ~PlanContributor() noexcept(false) = default;
  virtual void contribute(Cardiac::Plan &plan) = 0;
};

class CardiacTissue : protected Pointers {
 public:
  // What an atom is to us.
  struct Disc {
    int index = -1;    // within its cell; -1 if it is in none
    int cell = -1;     // in `store`, for a centre disc
  };

  CardiacTissue(LAMMPS *lmp, TissueOwner &owner);
  ~CardiacTissue() override;

  // An error in the name of `who` unless the atom style, units and box suit us.
  static CardiacTissue &of(LAMMPS *lmp, const std::string &who);
  // The same, for a command that also needs the simulation box.
  static CardiacTissue &in_box(LAMMPS *lmp, const std::string &who);

  // Local: updates the store from the engine. release() also ends the engine, and must precede
  // any change to the store.
  void write_back();
  void release();
  // Local: drops the cells whose centre disc has left, and notes each cell's type and groups.
  void index_cells();

  // Local: a style has changed, so the next run needs its set-up even if it says `pre no`.
  static void outdate_plan(LAMMPS *lmp);
  // Local: notes the discs as a run leaves them, to see whether one with `pre no` finds them so.
  void pause();
  // Local: the cells of our discs, whose centre disc may be elsewhere.
  std::vector<Cardiac::CellId> foreign_cells() const;
  const Cardiac::Plan &last_plan() const { return plan; }

  // The rest is collective, and throws a Cardiac::Failure on all ranks or none.

  // Catches up with what stock commands have done to the discs since the last run.
  void survey();
  // Lays the cells out for a new plan, or for the same one after atoms have migrated.
  void build(const Cardiac::Plan &new_plan);
  void rebuild();
  // The engine, built anew if any rank has released its own between runs.
  Cardiac::Engine &engine();
  CardiacDiscs &mirror() { return *disc_mirror; }

  void advance_cells();
  // The two halves of a Verlet step. A repeated call does nothing.
  void drift();
  void kick();

  // Sets LAMMPS's clock to that of freshly restored cells, if it has fallen behind.
  void recover_clock();
  double time() const;
  Cardiac::Vec3 period() const;
  const Cardiac::Backend &backend();

  Cardiac::CellStore store;
  std::vector<Disc> discs;         // of each atom
  std::vector<int> center_atom;    // of each cell, as of the last survey or build
  const Cardiac::Team team;
  TissueOwner &owner;
  DiscUse use;
  bigint builds = 0;

 private:
  std::size_t disc_checksum();
  void lay_out(bigint step, double time_then);
  void resume();
  void refuse_newcomers();
  bool engine_is_stale() const;

  Cardiac::Plan plan;
  std::unique_ptr<Cardiac::Backend> own_backend;
  std::unique_ptr<Cardiac::Engine> own_engine;
  std::unique_ptr<CardiacDiscs> disc_mirror;
  int atoms_at_build = 0;
  bool plan_outdated = false;
  std::optional<std::size_t> paused_with;
};

}    // namespace LAMMPS_NS

#endif
