// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef DUMP_CLASS
// clang-format off
DumpStyle(cardiac/mesh,DumpCardiacMesh);
// clang-format on
#else

#ifndef LMP_DUMP_CARDIAC_MESH_H
#define LMP_DUMP_CARDIAC_MESH_H

#include "bridge/forward.h"
#include "dump.h"

#include <memory>

namespace LAMMPS_NS {

class CardiacSurfaceSource;

class DumpCardiacMesh : public Dump {
 public:
  DumpCardiacMesh(LAMMPS *lmp, int narg, char **arg);
  ~DumpCardiacMesh() override;

  void write() override;

 private:
  void init_style() override {}
  void write_header(bigint /*count*/) override {}
  void pack(tagint * /*ids*/) override {}
  void write_data(int /*count*/, double * /*values*/) override {}

  void find_carriers(CardiacTissue &tissue);
  std::vector<double> rows_of_points(CardiacTissue &tissue) const;
  std::string text_of(const std::vector<double> &rows, double time) const;

  const std::string who;
  std::unique_ptr<CardiacSurfaceSource> source;
  Cardiac::Words names;
  std::vector<std::int64_t> carriers;    // the cell of each point
  double signature = -1.0;               // of the cells when those were found
};

}    // namespace LAMMPS_NS

#endif
#endif
