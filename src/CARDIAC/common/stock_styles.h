// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What LAMMPS's own styles have been told, where they do not say. This reads their members, so a
// new release of LAMMPS may need a change here.

#ifndef LMP_CARDIAC_STOCK_STYLES_H
#define LMP_CARDIAC_STOCK_STYLES_H

#include "lammps.h"

#include <optional>
#include <string>
#include <vector>

namespace LAMMPS_NS {
class Compute;
class Dump;
class Fix;
class Pair;
}    // namespace LAMMPS_NS

namespace LAMMPS_NS::StockStyles {

// Without the suffix of an accelerator.
std::string plain_name(const std::string &style);

// Whether a style's name begins with one of these.
bool among(const std::vector<std::string> &starts, const std::string &style);

// The pair style, or those that a hybrid one lists.
std::vector<Pair *> pair_styles(const LAMMPS &lmp);

// What hybrid/scaled multiplies one of its styles by: a number, or else a variable.
struct PairScale {
  double number = 1.0;
  std::string variable;
};
PairScale scale_of(const LAMMPS &lmp, const Pair *style);

// What fix addforce or setforce names. Nothing for any other fix.
struct ForceArguments {
  std::vector<std::string> variables;
  const char *region;    // or null
};
std::optional<ForceArguments> arguments_of(const Fix *fix);
// The second group of fix spring couple; else null.
const char *second_group_of(const Fix *fix);
// What compute reduce takes in, as "x", "vx", "fx", "c_ID", "f_ID" or "v_NAME". Nothing for any
// other compute.
std::optional<std::vector<std::string>> inputs_of(const Compute *compute);

// For each atom.
int columns_of(const Dump &dump);

}    // namespace LAMMPS_NS::StockStyles

#endif
