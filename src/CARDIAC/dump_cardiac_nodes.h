// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef DUMP_CLASS
// clang-format off
DumpStyle(cardiac/nodes,DumpCardiacNodes);
// clang-format on
#else

#ifndef LMP_DUMP_CARDIAC_NODES_H
#define LMP_DUMP_CARDIAC_NODES_H

#include "bridge/cell_dump.h"

#include <memory>

namespace Cardiac {
class IgbFile;
struct Mesh;
}    // namespace Cardiac

namespace LAMMPS_NS {

class DumpCardiacNodes : public CardiacCellDump {
 public:
  DumpCardiacNodes(LAMMPS *lmp, int narg, char **arg);
  ~DumpCardiacNodes() override;

 private:
  using Columns = std::vector<std::vector<double>>;

  void write_cells(CardiacTissue &tissue) override;
  void find_carriers(CardiacTissue &tissue);
  std::vector<double> at_nodes(CardiacTissue &tissue, std::size_t n) const;
  std::string as_vtu(const Columns &columns, double time) const;

  std::string ending;
  double empty = 0.0;                     // the value of a node that has no cell
  std::unique_ptr<Cardiac::Mesh> mesh;    // on rank 0, as is the next
  std::unique_ptr<Cardiac::IgbFile> igb;
  std::vector<std::int64_t> carriers;    // the cell of each node
  double signature = -1.0;               // of the cells when those were found
};

}    // namespace LAMMPS_NS

#endif
#endif
