// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The work of set_junctions.

#ifndef LMP_CARDIAC_JUNCTION_SETTING_H
#define LMP_CARDIAC_JUNCTION_SETTING_H

#include "create/junction_values.h"
#include "tissue/junction_data.h"

namespace LAMMPS_NS {

class CardiacJunctionSetting : protected Pointers {
 public:
  CardiacJunctionSetting(LAMMPS *lmp, CardiacArgs &args);
  // Collective. If it throws a Cardiac::Failure, no junction has changed.
  void apply(CardiacRecords &records) const;

 private:
  // A junction of the list, and its new data; none if it is removed.
  using Changes = std::vector<std::pair<std::size_t, std::optional<Cardiac::JunctionData>>>;

  Changes changes(const CardiacJunctionList &list, const std::vector<bool> &chosen,
                  const std::vector<double> &values) const;
  void report(const CardiacJunctionList &list, const Changes &made, std::int64_t passed_over) const;

  CardiacJunctionChoice choice;
  std::string action, file;
  std::optional<CardiacJunctionValue> value;
  bool removes_unlisted = false;
};

}    // namespace LAMMPS_NS

#endif
