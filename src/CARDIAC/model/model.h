// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A cell model as the rest of the package sees it at run time: tables and scalar functions.

#ifndef LMP_CARDIAC_MODEL_H
#define LMP_CARDIAC_MODEL_H

#include "model/variables.h"
#include "util/text.h"

#include <string>
#include <vector>

namespace Cardiac {

using Variables = std::vector<ModelVariable>;

// The position of a name in a table, or -1.
int find(const Variables &table, const std::string &name);
Words names_of(const Variables &table);

// "NAME = X UNIT is outside its range, LOW to HIGH".
std::string out_of_range(const ModelVariable &variable, double value);

struct Model : ModelFunctions {
  std::string name;    // "courtemanche+rice"
  std::string fingerprint;
  int index;    // in BuiltInMyocytes; -1 for a plugin's
  Variables states, parameters, outputs;
  int gates;    // states 1 to `gates` are gates that depend on V, which is state 0, alone
  int constant_count, rate_count;
  bool contracts;

  std::vector<double> constants(const std::vector<double> &parameter_values) const;
  std::vector<double> published_state(const std::vector<double> &parameter_values) const;
};

using Models = std::vector<const Model *>;

const Models &built_in_models();

// The models of a library from tools/import-cellml, which last as long as the process. If they are
// compiled in, the file is not opened.
Models imported_models(const std::string &path, const std::string &fingerprint);

// The last of that name. Throws a Failure that lists the models.
const Model &model_named(const std::string &name, const Models &models = built_in_models());

}    // namespace Cardiac

#endif
