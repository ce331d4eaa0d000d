// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The work of read_cells.

#ifndef LMP_CARDIAC_CELL_READING_H
#define LMP_CARDIAC_CELL_READING_H

#include "create/inserter.h"
#include "tissue/cell_text.h"

#include <functional>

namespace LAMMPS_NS {

class CardiacCellReading : protected Pointers {
 public:
  explicit CardiacCellReading(LAMMPS *lmp) : Pointers(lmp) {}
  void run(int narg, char **arg);

 private:
  void for_each_cell(const std::function<void(Cardiac::Cell &)> &visit);
  void check_header() const;
  int check_cells(CardiacInserter &inserter);
  std::vector<int> group_bits();

  CardiacTissue *tissue = nullptr;
  std::string file;
  bool numbered_by_id = true;    // atoms; else in the order of the file
  Cardiac::TextHeader header;
};

}    // namespace LAMMPS_NS

#endif
