// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/cell_value.h"

#include "bridge/readers.h"
#include "bridge/tissue.h"
#include "common/deck_variables.h"
#include "input.h"
#include "modify.h"
#include "update.h"
#include "variable.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

CardiacCellValue::CardiacCellValue(LAMMPS *lmp, CardiacArgs &args, const std::string &what,
                                   double limit) :
    Pointers(lmp),
    variable(args.variable()), what(what), limit(limit)
{
  if (!variable) number = args.number(what);
  if (!admits(number)) args.fail(message(range(), ", not ", number));
}

std::string CardiacCellValue::range() const
{
  return limit == HUGE_VAL ? what + " must be finite"
                           : message(what, " must be from ", -limit, " to ", limit);
}

bool CardiacCellValue::is_atom_style() const
{
  const int index = variable ? input->variable->find(variable->c_str()) : -1;
  return index >= 0 && input->variable->atomstyle(index);
}

Words CardiacCellValue::needing_discs() const
{
  if (!variable ||
      (is_atom_style() && !(CardiacReaders(lmp).variable(*variable).all() & Aspect::FORCES)))
    return {};
  return {*variable};
}

void CardiacCellValue::check() const
{
  if (variable) atom_or_equal_variable(lmp, *variable);
}

void CardiacCellValue::fill(CardiacTissue &tissue, const std::vector<int> &slots,
                            Array<double> &column) const
{
  auto &values = column.write();
  if (variable) modify->clearstep_compute();
  if (is_atom_style()) {
    tissue.show(Aspect::MOTION | Aspect::MEASURES);
    tissue.owner.atoms_to_host();
    const std::vector<double> by_atom = variable_by_atom(lmp, *variable);
    const CellMap &map = tissue.engine().map;
    const CardiacRecords &records = tissue.records(0);
    tissue.ranks.together([&] {
      for (const int slot : slots) {
        values[slot] = by_atom[records.center_atom[map.cell(slot) - records.store.cells.data()]];
        if (!admits(values[slot]))
          throw Failure("variable ", *variable, " is ", values[slot], " for cell ", map.id(slot),
                        ", but ", range());
      }
    });
  } else {
    const double value =
        variable ? input->variable->compute_equal(atom_or_equal_variable(lmp, *variable)) : number;
    if (!admits(value))
      throw Failure("variable ", variable.value_or(""), " is ", value, ", but ", range());
    for (const int slot : slots) values[slot] = value;
  }
  if (variable) modify->addstep_compute(update->ntimestep + 1);
}
