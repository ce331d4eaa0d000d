// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// One gap junction for each pair of bonded, excitable cells.

#ifndef LMP_CARDIAC_JUNCTIONS_H
#define LMP_CARDIAC_JUNCTIONS_H

#include "engine/electrics/electrics.h"
#include "engine/electrics/junction_gates.h"
#include "tissue/fitted_links.h"

namespace Cardiac {

class Junctions : public Current {
 public:
  explicit Junctions(Engine &engine);

  bool prepare(double time) override;
  void add_currents(Columns &current) override { launch(current, true); }
  bool set_currents(Columns &current) override;
  bool is_outdated() const override;
  void before_cell_step() override;
  std::vector<StepLimit> step_limits() override;
  void write_back() override;

  // Whether the pair has a junction, though set_junctions may have closed it.
  bool exists(int slot, const Link &link) const;
  // In nS, without its gate and the factors of fix cardiac/coupling; 0 if the pair is not coupled.
  double nominal(int slot, const Link &link) const;
  // These two are as of the last Engine::conduct().
  double conductance(int row, int slot);
  double gate(int row, int slot);
  // The conductance of one layer of the tissue there, over the junction's.
  double source_share(int slot, const Link &link) const;
  // Whether a wave can pass, and does so within the tissue, not along a line element.
  bool is_in_tissue(int row, int slot, const Link &link) const;
  bool end_to_end(int slot, const Link &link) const;

 private:
  bool can_conduct(int slot, const Link &link) const;
  const JunctionLaw *law(int slot, const Link &link) const;
  bool covers(const Plan::Coupling &coupling, int slot, const Link &link) const;
  std::optional<FittedLink> fitted(int slot, const Link &link) const;
  void check_data();
  void add_row(int row, int first_slot);
  void scale();
  void launch(Columns &current, bool adds);

  Context &context;
  Electrics &electrics;
  SharedBlocks conductances;
  Array<int> conductance_block;
  Columns posted;
  std::vector<double> applied;    // the couplings' factors, as they are in `conductances`
  Array<double> factors;
  Array<double> per_mass;    // of each slot; empty if all cells count alike
  std::optional<JunctionGates> gates;
  std::vector<std::pair<int, Link>> no_longer_gated;    // with their slots
};

}    // namespace Cardiac

#endif
