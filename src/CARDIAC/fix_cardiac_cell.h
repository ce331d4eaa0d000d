#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/cell,FixCardiacCell);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_CELL_H
#define LMP_FIX_CARDIAC_CELL_H

#include "cardiac_fix.h"

namespace LAMMPS_NS {

class FixCardiacCell : public CardiacFix {
 public:
  FixCardiacCell(LAMMPS *lmp, int narg, char **arg);

  int setmask() override;
  void init() override;
  void contribute(Cardiac::Plan &plan) override;
  void initial_integrate(int vflag) override;

 private:
  // The atom types that share an entry of the parameter file.
  struct Kind {
    std::shared_ptr<Cardiac::Membrane> membrane;
    std::vector<bool> types;
    std::vector<double> extremes;    // of its variations, when `stiffness` was found
    Cardiac::Stiffness stiffness;
  };
  using PerAtom = std::map<std::string, std::vector<double>>;

  // In fix_cardiac_cell_input.cpp.
  void read_arguments(CardiacArgs &args);
  void read_entries(CardiacArgs &args);
  std::shared_ptr<Cardiac::Membrane> membrane_named(const std::string &name) const;
  const Cardiac::Modifier &modifier_named(const std::string &name) const;
  void read_keyword(CardiacArgs &args);
  void read_change(CardiacArgs &args, Cardiac::Membrane::Effect::Kind how);
  void read_modifier(CardiacArgs &args);

  bool has_new_cells() const;
  PerAtom evaluate_variables();
  std::vector<double *> equip(const Cardiac::Plan::Electrics &part, const Cardiac::Plan &plan,
                              const PerAtom &variables);
  bool equip(Cardiac::Cell &cell, int center, const Cardiac::Plan::Electrics &part,
             const PerAtom &variables) const;
  void start(const Cardiac::Membrane &membrane, const std::vector<double *> &fresh, double ms);
  Cardiac::Stiffness stiffness(Kind &kind, const Cardiac::Plan::Electrics &part);

  std::vector<Kind> kinds;
  std::string file_name;
  Cardiac::ParameterFile file;
  Cardiac::NamedValues given_state;
  int every = 1, prepace_beats = 0;
  double prepace_period = 0.0;
  bool reset = false, first_run = true;
};

}    // namespace LAMMPS_NS

#endif
#endif
