// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A material's weights and constants, laid out for its kernels.

#ifndef LMP_CARDIAC_STENCILS_H
#define LMP_CARDIAC_STENCILS_H

#include "engine/context.h"
#include "engine/material/balance.h"
#include "engine/material/continuum_kernels.h"
#include "engine/material/grips.h"

namespace Cardiac {

// Rows of links, as in StencilView.
class LinkRows {
 public:
  // Each own slot has so many links, each to `width` other slots.
  LinkRows(Memory &memory, const std::vector<int> &counts, int width);

  Offset lanes() const { return Offset(row_count) * BLOCK; }
  // Where a field of a slot's nth link is, in an array with so many fields.
  Offset place(int slot, int nth, int field, int fields)
  {
    return ((first_row.read()[slot / BLOCK] + Offset(nth)) * fields + field) * BLOCK + slot % BLOCK;
  }
  void set_other(int slot, int nth, int field, int other)
  {
    others.write()[place(slot, nth, field, width)] = other;
  }
  StencilView view(const float *values) { return {first_row.in(), others.in(), values}; }

 private:
  int width, row_count = 0;
  Array<int> first_row, others;
};

class Stencils {
 public:
  // Collective. The cells have their SiteRecords.
  explicit Stencils(Context &context);

  // For each of the three passes.
  StencilView forward() { return rows.view(weights.in()); }
  StencilView links() { return rows.view(bonds.in()); }
  StencilView backward() { return rows.view(returns.in()); }
  SitesView sites() { return {geometry.in(), law_blocks.in(), laws.values.in()}; }
  SitesView sites_on_host()
  {
    return {geometry.read().data(), law_blocks.read().data(), laws.values.read().data()};
  }

  // Takes a vector at rest to what it is without load.
  Matrix unloaded_from(int slot) const
  {
    return unloadings.empty() ? Matrix::identity() : unloadings[slot];
  }

  CellMap map;    // with the ghosts that the stencils need
  Halo halo;
  Grips grips;
  int rank = 3;
  bool viscous = false;
  Vec3 box_stretch{1.0, 1.0, 1.0};    // of a periodic box

  // Of each own slot.
  Columns rest;    // where it bears no stress, stretched with the box

  std::vector<double> volumes;

 private:
  Stencils(Context &context, const std::vector<Neighbours> &lists);

  struct Shared {
    float weight[3], bond;
  };
  std::vector<Shared> lay_out(int slot, const std::vector<Site> &sites,
                              const std::vector<Nearby> &stencil);
  void describe(int slot, const Site &site, const Matrix &frame, const Vec3 &weight_sum,
                double loaded_volume);
  void list_laws();
  void add_return(int slot, const Neighbours &list, const SiteRecord::Neighbour &from,
                  const Shared &theirs);

  const Plan &plan;
  std::vector<Matrix> unloadings;    // empty if the rest shape bears no load
  Array<double> geometry;
  Array<int> law_blocks;
  SharedBlocks laws;
  LinkRows rows;
  Array<float> weights, bonds, returns;
};

}    // namespace Cardiac

#endif
