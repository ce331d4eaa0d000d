// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/stimulus,FixCardiacStimulus);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_STIMULUS_H
#define LMP_FIX_CARDIAC_STIMULUS_H

#include "bridge/fix_base.h"

#include <map>
#include <memory>

namespace Cardiac {
struct PulseTrain;
}

namespace LAMMPS_NS {

class FixCardiacStimulus : public CardiacFix {
 public:
  FixCardiacStimulus(LAMMPS *lmp, int narg, char **arg);
  ~FixCardiacStimulus() override;

  void contribute(Cardiac::Plan &plan) override;
  Cardiac::Words variables_in_steps() const override;
  void begin_step() override;

 private:
  using Amplitude = std::shared_ptr<const CardiacCellValue>;
  // A time that is the same for all cells, or a variable.
  struct Wait {
    double time = 0.0;
    std::string variable;
  };
  // A premature pulse, after the one before it.
  struct Extra {
    Wait interval;
    std::string group;    // by name, as a deck may delete it and make it again
    Amplitude current;
  };

  static Wait read_wait(CardiacArgs &args, const std::string &what);
  void read_keyword(CardiacArgs &args);
  void read_offsets(CardiacArgs &args, const std::string &keyword);
  void check_pulses(const CardiacArgs &args);
  int bit_of(const std::string &name, Cardiac::Plan &plan) const;
  void add_stimulus(Cardiac::Plan &plan, int group, const Amplitude &pulse,
                    Cardiac::PulseTrain train, const std::vector<Wait> &waits);
  void keep_delays(Cardiac::Plan &plan, Cardiac::FixKey key, int group_bit,
                   const Cardiac::Words &variables);

  Amplitude current;
  std::map<Cardiac::FixKey, Amplitude> varying;    // as of the last set-up
  std::unique_ptr<Cardiac::PulseTrain> pulses;
  Wait delay;
  std::vector<Extra> extras;
};

}    // namespace LAMMPS_NS

#endif
#endif
