// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The two text formats of fix cardiac/cell: parameter files and state files.

#ifndef LMP_CARDIAC_MODEL_FILES_H
#define LMP_CARDIAC_MODEL_FILES_H

#include "model/model.h"

#include <map>

namespace Cardiac {

struct Entry {
  const Model *model = nullptr;
  std::vector<double> parameters;    // in the order of model->parameters
};

// One line of a modifier.
struct Change {
  enum Kind { SET, SCALE, ADD };
  Kind kind;
  std::string parameter;
  double value;
};

// What a disease, a region or a channel does to any entry that has its parameters.
using Modifier = std::vector<Change>;

using Entries = std::map<std::string, Entry>;
using NamedValues = std::map<std::string, double>;

struct ParameterFile {
  Models models = built_in_models();    // and those of its libraries
  Entries entries;
  std::map<std::string, Modifier> modifiers;
};

// The lines of an entry up to "end", which shows that the file was not cut short. They must give
// the values that are NaN.
void read_parameters(LineReader &line, const std::string &name, const Variables &table,
                     std::vector<double> &values);

// `file` names the text in error messages. Its libraries are sought from `folder`.
ParameterFile parse_parameter_file(const std::string &text, const std::string &file,
                                   const std::string &folder = ".");

// Each name in the file must be a state of one of the models.
NamedValues parse_state_file(const std::string &text, const std::string &file,
                             const std::vector<const Model *> &models);

}    // namespace Cardiac

#endif
