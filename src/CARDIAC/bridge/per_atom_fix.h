// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A fix whose Observer gathers numbers in each cell's FixData. The first of them are its per-atom
// values, on all of the cell's discs.

#ifndef LMP_CARDIAC_PER_ATOM_FIX_H
#define LMP_CARDIAC_PER_ATOM_FIX_H

#include "bridge/disc_array.h"
#include "bridge/fix_base.h"

namespace LAMMPS_NS {

class CardiacAtomFix : public CardiacFix {
 public:
  CardiacAtomFix(LAMMPS *lmp, int narg, char **arg, int columns);
  ~CardiacAtomFix() override;

  Cardiac::FixKey key() const { return own_key; }
  void contribute(Cardiac::Plan &plan) override;
  void show_on_discs() override;

  // Between runs, stock commands may move atoms and then read the array.
  void grow_arrays(int atoms) override { shown.resize(atoms); }
  void copy_arrays(int from, int to, int delflag) override;
  void set_arrays(int i) override;
  int pack_exchange(int i, double *buffer) override;
  int unpack_exchange(int i, double *buffer) override;
  double memory_usage() override { return shown.bytes(); }

 protected:
  // The last step of a constructor: LAMMPS cannot undo it for a fix whose arguments were refused.
  // A restart file's numbers are taken up if they had the same `name`, which therefore holds the
  // fix's ID and settings. `first` is what a cell starts with.
  void keep_for_each_cell(const std::string &name, std::vector<double> first);

  std::vector<double> blank;

 private:
  void show_restored();

  CardiacDiscArray shown;
  Cardiac::FixKey own_key = 0.0;
  bool called_back = false;
};

}    // namespace LAMMPS_NS

#endif
