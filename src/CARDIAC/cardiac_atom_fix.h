// A fix that measures something of each cell during a run, and shows it on the cell's discs.

#ifndef LMP_CARDIAC_ATOM_FIX_H
#define LMP_CARDIAC_ATOM_FIX_H

#include "cardiac_disc_array.h"
#include "cardiac_fix.h"

namespace LAMMPS_NS {

class CardiacAtomFix : public CardiacFix {
 public:
  CardiacAtomFix(LAMMPS *lmp, int narg, char **arg, int columns);
  ~CardiacAtomFix() override;

  int setmask() override { return FixConst::PRE_FORCE; }
  void setup_pre_force(int /*vflag*/) override { show(); }
  void pre_force(int vflag) override;
  void post_run() override;

  // Between runs, stock commands may move atoms and then read the array.
  void grow_arrays(int atoms) override { shown.resize(atoms); }
  void copy_arrays(int from, int to, int delflag) override;
  void set_arrays(int i) override { std::fill_n(shown.row(i), shown.width, 0.0); }
  int pack_exchange(int i, double *buffer) override;
  int unpack_exchange(int i, double *buffer) override;
  double memory_usage() override { return shown.bytes(); }

 protected:
  // The last step of a constructor: LAMMPS cannot undo it for a fix whose arguments were refused.
  // The array starts with the first numbers of the fix's notes, which a restart may have brought.
  void follow_atoms(Cardiac::NoteKey key, const std::vector<double> &blank);
  // In each step, once the cell models have been advanced.
  virtual void observe() {}
  // A row for each slot; those of ghosts need not be filled.
  virtual std::vector<double> results() = 0;

 private:
  void show();
  void show_notes(Cardiac::NoteKey key, const std::vector<double> &blank);

  CardiacDiscArray shown;
  bool called_back = false;
};

}    // namespace LAMMPS_NS

#endif
