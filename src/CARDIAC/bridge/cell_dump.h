// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A dump with files of its own, whose columns have a value for each cell.

#ifndef LMP_CARDIAC_CELL_DUMP_H
#define LMP_CARDIAC_CELL_DUMP_H

#include "bridge/forward.h"
#include "dump.h"

namespace LAMMPS_NS {

class CardiacCellDump : public Dump {
 public:
  CardiacCellDump(LAMMPS *lmp, int narg, char **arg);
  void write() final;

 protected:
  // The remaining arguments are quantities of compute cardiac/atom, or c_, f_, v_, d_ or i_ names.
  void read_columns(CardiacArgs &args);
  // Collective. May throw a Cardiac::Failure.
  virtual void write_cells(CardiacTissue &tissue) = 0;
  // Collective: that column, for each own slot.
  std::vector<double> column(CardiacTissue &tissue, std::size_t n) const;
  std::string heading(std::size_t n) const
  {
    return keyword_user[n].empty() ? names[n] : keyword_user[n];
  }
  std::string file_of_step() const;

  const std::string who;
  Cardiac::Words names;

 private:
  void init_style() override {}
  void write_header(bigint /*count*/) override {}
  void pack(tagint * /*ids*/) override {}
  void write_data(int /*count*/, double * /*values*/) override {}
};

}    // namespace LAMMPS_NS

#endif
