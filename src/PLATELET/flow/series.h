// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A flow over time. The first rank reads its snapshots as they are needed, and every rank holds the
// whole mesh. Every function here but the accessors is collective.

#ifndef LMP_PLATELET_SERIES_H
#define LMP_PLATELET_SERIES_H

#include "common/communicator.h"
#include "flow/collection.h"
#include "flow/vtk_file.h"

#include <memory>

namespace Platelet {

class Series {
 public:
  // Before its start and after its end, a series either loops or holds its nearest snapshot.
  Series(const Cardiac::Communicator &ranks, const std::string &path, FlowFormat format,
         bool loops);

  const Mesh &mesh() const { return *cells; }
  const std::vector<double> &times() const { return moments; }
  bool from_cell_data() const { return averaged; }
  std::vector<const Snapshot *> snapshots_read() const;
  double bytes() const;

  // Valid until the next call.
  Instant at(double time);
  // Reads ahead as far as the cache allows, so that a damaged file stops a run before it begins.
  void prepare(double from, double to);

 private:
  void check_mesh(const Cells &other, std::size_t index) const;
  const Snapshot &snapshot(std::size_t index);
  double within_series(double time) const;
  std::size_t index_before(double time) const;

  Cardiac::Communicator ranks;
  FlowFormat format;
  bool loops, averaged = false;
  std::vector<double> moments;
  std::vector<std::vector<std::string>> files;    // on the first rank
  std::unique_ptr<Mesh> cells;
  std::map<std::size_t, Snapshot> cache;
  std::size_t capacity = 2;
};

}    // namespace Platelet

#endif
