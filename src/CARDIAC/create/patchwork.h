// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A filling that the ranks share. They pack its patches in turn, and show each other only the cells
// near the seams. Nothing in the result depends on the number of ranks.

#ifndef LMP_CARDIAC_PATCHWORK_H
#define LMP_CARDIAC_PATCHWORK_H

#include "common/communicator.h"
#include "tissue/patches.h"

#include <map>

namespace Cardiac {

class Patchwork {
 public:
  using Regions = std::vector<Bounds>;

  // A patch with the cells around it, in the order of their numbers, which count from 1.
  struct View {
    Packed packed;
    std::vector<CellId> numbers;
  };

  // Collective. Cells that do not fit are left out. A seam may be `widest` radii wide.
  Patchwork(const Communicator &ranks, const Body &model, const Medium &medium,
            std::vector<Bounds> boxes, const std::vector<Vec3> &taken,
            const std::function<bool(const Body &)> &fits, double widest);

  // How far beyond a patch a cell may be linked to one of its own, or move such a link.
  static double reach_of(const Clump &shape) { return 2.0 * shape.length() + 10.0 * shape.radius; }
  // Collective: each patch is shown the other patches' cells in its regions.
  void show(const std::vector<Regions> &regions);
  // One of this rank's, which it then forgets.
  View take(int patch);

  bool is_of(int patch, CellId number) const
  {
    return number > cells_before[patch] && number <= cells_before[patch + 1];
  }
  int count() const { return static_cast<int>(patches.size()); }

  const std::vector<Bounds> patches;
  std::map<int, Packed> own;
  std::vector<CellId> cells_before, discs_before;    // of each patch, and then of all

 private:
  struct Shown {
    int to;
    CellId number;
    Body body;
  };

  void number();
  void post(int from, int to, const Regions &regions, std::vector<Shown> &cells,
            std::vector<int> &elements) const;

  const Communicator ranks;
  std::map<int, std::map<CellId, std::pair<Body, std::vector<int>>>> around;    // by their numbers
};

}    // namespace Cardiac

#endif
