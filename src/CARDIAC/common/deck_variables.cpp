// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "common/deck_variables.h"

#include "atom.h"
#include "common/lammps_access.h"
#include "input.h"
#include "util/error.h"
#include "variable.h"

using namespace LAMMPS_NS;
using Cardiac::Failure;

namespace {

int index_of(LAMMPS *lmp, const std::string &name)
{
  const int index = lmp->input->variable->find(name.c_str());
  if (index < 0) throw Failure(LammpsAccess::no_such(*lmp, "variable", name));
  return index;
}

}    // namespace

int LAMMPS_NS::equal_variable(LAMMPS *lmp, const std::string &name)
{
  const int index = index_of(lmp, name);
  if (!lmp->input->variable->equalstyle(index))
    throw Failure("variable ", name, " is not equal-style");
  return index;
}

int LAMMPS_NS::atom_or_equal_variable(LAMMPS *lmp, const std::string &name)
{
  const int index = index_of(lmp, name);
  if (!lmp->input->variable->atomstyle(index) && !lmp->input->variable->equalstyle(index))
    throw Failure("variable ", name, " is neither atom-style nor equal-style");
  return index;
}

std::vector<double> LAMMPS_NS::variable_by_atom(LAMMPS *lmp, const std::string &name)
{
  Variable &variables = *lmp->input->variable;
  const int index = atom_or_equal_variable(lmp, name);
  const bool per_atom = variables.atomstyle(index);
  std::vector<double> values(lmp->atom->nlocal + 1,
                             per_atom ? 0.0 : variables.compute_equal(index));
  if (per_atom) variables.compute_atom(index, 0, values.data(), 1, 0);
  return values;
}
