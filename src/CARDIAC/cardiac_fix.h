// What the CARDIAC fixes share.

#ifndef LMP_CARDIAC_FIX_H
#define LMP_CARDIAC_FIX_H

#include "cardiac_input.h"
#include "cardiac_tissue.h"
#include "fix.h"

#include <set>

namespace LAMMPS_NS {

class CardiacFix : public Fix, public PlanContributor {
 public:
  CardiacFix(LAMMPS *lmp, int narg, char **arg) :
      Fix(lmp, narg, arg), who(fmt::format("Fix {} ({})", style, id))
  {
    tissue = &CardiacTissue::of(lmp, who);
    CardiacTissue::outdate_plan(lmp);
  }
  ~CardiacFix() override { CardiacTissue::outdate_plan(lmp); }

  int setmask() override { return 0; }
  // `replicate` replaces the atom style, and the tissue with it.
  void init() override { tissue = &CardiacTissue::of(lmp, who); }

 protected:
  CardiacArgs arguments(int narg, char **arg) const { return {lmp, who, narg, arg, 3}; }

  // Collective: a fix that acts on no cell is more often a slip than a wish.
  void warn_if_no_cells() const;

  // For KOKKOS, which would otherwise bring every per-atom array to the host in each step.
  void touches_no_atoms();

  // The next two are collective, and for contribute().
  // An atom-style or equal-style variable, for each atom.
  std::vector<double> evaluate(const std::string &variable) const;
  // Keeps a note with each cell of a group, by default the fix's. That is `blank` in a cell that
  // has none and, in this fix's first run, in any that is not fresh from a file. Returns those
  // cells.
  std::vector<int> keep_note(Cardiac::Plan &plan, Cardiac::NoteKey key,
                             const std::vector<double> &blank, int group_bit = 0);

  // Calls visit(slot, cell, note) for this rank's excitable cells that have such a note.
  template <class Visit> void for_each_note(Cardiac::NoteKey key, std::size_t size, Visit &&visit)
  {
    Cardiac::Engine &engine = tissue->engine();
    engine.map.for_each_cell([&](int slot, Cardiac::Cell &cell) {
      double *note = cell.notes.find(key, size);
      if (note && engine.traits[slot].excitable) visit(slot, cell, note);
    });
  }

  const std::string who;
  CardiacTissue *tissue = nullptr;

 private:
  std::set<Cardiac::NoteKey> kept_before;
};

}    // namespace LAMMPS_NS

#endif
