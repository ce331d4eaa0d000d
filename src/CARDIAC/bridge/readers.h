// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Finds out what a formula, a compute or the thermo line reads of the discs, so that only that is
// kept up to date. Whatever is not known here counts as reading more.

#ifndef LMP_CARDIAC_READERS_H
#define LMP_CARDIAC_READERS_H

#include "common/aspects.h"
#include "pointers.h"

#include <map>

namespace LAMMPS_NS {

// Aspect::STATES stands for anything else that changes with the tissue.
struct DiscReading {
  Cardiac::Aspects own = 0;    // of the atom for which a formula is evaluated
  Cardiac::Aspects any = 0;    // of any atom

  Cardiac::Aspects all() const { return own | any; }
  DiscReading &operator|=(const DiscReading &more)
  {
    return *this = {own | more.own, any | more.any};
  }
};

class CardiacReaders : protected Pointers {
 public:
  explicit CardiacReaders(LAMMPS *lmp) : Pointers(lmp) {}

  DiscReading variable(const std::string &name);
  // For a style that does not say which variables it has.
  DiscReading every_variable(bool atom_style_too);
  Cardiac::Aspects thermo();

 private:
  DiscReading formula(const std::string &text);
  DiscReading word(const std::string &name);
  Cardiac::Aspects compute(const std::string &id);
  Cardiac::Aspects fix(const std::string &id) const;

  // By "v_NAME" or "c_ID". An entry is made first, which ends a circular definition.
  std::map<std::string, DiscReading> known;
};

}    // namespace LAMMPS_NS

#endif
