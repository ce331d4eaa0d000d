// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/cell,FixCardiacCell);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_CELL_H
#define LMP_FIX_CARDIAC_CELL_H

#include "bridge/fix_base.h"

#include <map>
#include <memory>

namespace Cardiac {
class Membrane;
struct ModelCells;
struct Stiffness;
}    // namespace Cardiac

namespace LAMMPS_NS {

class CardiacCellOptions;
struct CardiacCellKind;

class FixCardiacCell : public CardiacFix {
 public:
  FixCardiacCell(LAMMPS *lmp, int narg, char **arg);
  ~FixCardiacCell() override;

  int setmask() override;
  void init() override;
  void contribute(Cardiac::Plan &plan) override;
  void end_set_up(bool accepted) override;
  void initial_integrate(int vflag) override;

 private:
  using PerAtom = std::map<std::string, std::vector<double>>;

  bool has_new_cells() const;
  PerAtom evaluate_variables();
  std::vector<double *> equip(const Cardiac::ModelCells &part, const Cardiac::Plan &plan,
                              const PerAtom &variables);
  bool equip(Cardiac::Cell &cell, int center, const Cardiac::ModelCells &part,
             const PerAtom &variables);
  void take_variations(Cardiac::Cell &cell, int center, const Cardiac::Membrane &membrane,
                       const PerAtom &variables);
  void start(const Cardiac::Membrane &membrane, const std::vector<double *> &fresh, double ms);
  Cardiac::Stiffness stiffness(CardiacCellKind &kind, const Cardiac::ModelCells &part);

  std::unique_ptr<CardiacCellOptions> given;
  std::vector<double> first_state;    // of the last cell that equip() has started
  bool first_run = true;
  // In this set-up: the cells that have started anew, and how many kept another value than each
  // variable gives.
  std::vector<int> started_cells;
  std::map<std::string, std::int64_t> overruled;
};

}    // namespace LAMMPS_NS

#endif
#endif
