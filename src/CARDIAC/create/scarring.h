// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The work of create_fibrosis.

#ifndef LMP_CARDIAC_SCARRING_H
#define LMP_CARDIAC_SCARRING_H

#include "bridge/tissue.h"
#include "common/arguments.h"

namespace LAMMPS_NS {

// Collective. The map must have the records' foreign cells, and `struck` an entry for each slot.
void change_types(LAMMPS *lmp, CardiacRecords &records, const Cardiac::CellMap &map,
                  std::vector<int> struck, int type);

class CardiacScarring : protected Pointers {
 public:
  explicit CardiacScarring(LAMMPS *lmp) : Pointers(lmp) {}
  void run(int narg, char **arg);

 private:
  void read(CardiacArgs &args);
  // Collective: the score up to which the fraction is struck. Infinite scores do not count.
  double cutoff(const std::vector<double> &scores, const char *things) const;
  void replace_cells(const Cardiac::CellMap &map);
  void remove_junctions(const Cardiac::CellMap &map);

  CardiacRecords *records = nullptr;
  std::string pattern;
  int group_bit = 0, type = 0;
  double fraction = 0.0;
  Cardiac::Vec3 lengths;
  bigint seed = 0;
};

}    // namespace LAMMPS_NS

#endif
