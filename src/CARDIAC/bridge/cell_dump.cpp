// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/cell_dump.h"

#include "bridge/tissue.h"
#include "common/arguments.h"
#include "common/deck_variables.h"
#include "engine/measures/readout.h"
#include "input.h"
#include "update.h"
#include "variable.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

CardiacCellDump::CardiacCellDump(LAMMPS *lmp, int narg, char **arg) :
    Dump(lmp, narg, arg), who(fmt::format("Dump {} ({})", style, id))
{
  CardiacTissue::of(lmp, who);
  clearstep = 1;
}

void CardiacCellDump::read_columns(CardiacArgs &args)
{
  while (args.more()) {
    names.push_back(args.word("the name of a quantity"));
    if (names.back().find('*') != std::string::npos)
      args.fail("give each column of " + names.back() + " by its number");
    key2col[names.back()] = static_cast<int>(names.size()) - 1;
  }
  keyword_user.resize(names.size());
}

std::string CardiacCellDump::file_of_step() const
{
  return utils::star_subst(filename, update->ntimestep, padflag);
}

// An atom-style variable finds any per-atom value, and checks that it may be read now.
std::vector<double> CardiacCellDump::column(CardiacTissue &tissue, std::size_t n) const
{
  Engine &engine = tissue.engine();
  const Words valid = readable_names(engine.plan);
  if (std::find(valid.begin(), valid.end(), names[n]) != valid.end())
    return read_out(engine, {names[n]});
  if (!utils::strmatch(names[n], "^[cfvdi]2?_"))
    throw Failure(why_unreadable(names[n], engine.plan));
  const std::string variable = fmt::format("dump_{}_column_{}", id, n + 1);
  tissue.owner.atoms_to_host();
  input->variable->set(variable + " atom " + names[n]);
  const std::vector<double> by_atom = variable_by_atom(lmp, variable);
  input->variable->set(variable + " delete");
  const CardiacRecords &records = tissue.records(0);
  std::vector<double> values(engine.map.own_slots());
  engine.map.for_each_cell([&](int slot, const Cell &cell) {
    values[slot] = by_atom[records.center_atom[&cell - records.store.cells.data()]];
  });
  return values;
}

void CardiacCellDump::write()
{
  if (delay_flag && update->ntimestep < delaystep) return;
  reporting(error, FLERR, who, [&] { write_cells(CardiacTissue::of(lmp, who)); });
}
