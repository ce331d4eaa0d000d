// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef DUMP_CLASS
// clang-format off
DumpStyle(cardiac/vtk,DumpCardiacVtk);
// clang-format on
#else

#ifndef LMP_DUMP_CARDIAC_VTK_H
#define LMP_DUMP_CARDIAC_VTK_H

#include "bridge/cell_dump.h"

#include <memory>

namespace Cardiac {
class VtkSeries;
class VtuPiece;
}    // namespace Cardiac

namespace LAMMPS_NS {

class DumpCardiacVtk : public CardiacCellDump {
 public:
  DumpCardiacVtk(LAMMPS *lmp, int narg, char **arg);
  ~DumpCardiacVtk() override;

 private:
  void write_cells(CardiacTissue &tissue) override;
  Cardiac::VtuPiece piece_of(CardiacTissue &tissue, const std::vector<int> &slots) const;

  std::unique_ptr<Cardiac::VtkSeries> series;    // null before the first step
};

}    // namespace LAMMPS_NS

#endif
#endif
