// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef DUMP_CLASS
// clang-format off
DumpStyle(cardiac/mesh,DumpCardiacMesh);
// clang-format on
#else

#ifndef LMP_DUMP_CARDIAC_MESH_H
#define LMP_DUMP_CARDIAC_MESH_H

#include "bridge/cell_dump.h"

#include <memory>

namespace LAMMPS_NS {

class CardiacSurfaceSource;

class DumpCardiacMesh : public CardiacCellDump {
 public:
  DumpCardiacMesh(LAMMPS *lmp, int narg, char **arg);
  ~DumpCardiacMesh() override;

 private:
  void write_cells(CardiacTissue &tissue) override;
  void find_carriers(CardiacTissue &tissue);
  std::vector<double> rows_of_points(CardiacTissue &tissue) const;
  std::string text_of(const std::vector<double> &rows, double time) const;

  std::unique_ptr<CardiacSurfaceSource> source;
  std::vector<std::int64_t> carriers;    // the cell of each point
  double signature = -1.0;               // of the cells when those were found
};

}    // namespace LAMMPS_NS

#endif
#endif
