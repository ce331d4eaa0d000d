// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "write_cells.h"

#include "bridge/tissue.h"
#include "comm.h"
#include "common/arguments.h"
#include "common/shared_file.h"
#include "domain.h"
#include "group.h"
#include "tissue/cell_text.h"
#include "update.h"

using namespace LAMMPS_NS;

void WriteCells::command(int narg, char **arg)
{
  CardiacTissue &tissue = CardiacTissue::in_box(lmp, "write_cells");
  CardiacArgs args(lmp, "write_cells", narg, arg);
  const std::string file = utils::star_subst(args.word("the file"), update->ntimestep, 0);
  args.finish();

  Cardiac::TextHeader header;
  header.units = update->unit_style;
  header.dimension = domain->dimension;
  std::vector<const char *> names;
  for (int found = 0; found < group->ngroup; found += names.back() ? 1 : 0)
    names.push_back(group->names[names.size()]);
  header.name_groups(names);
  args.checking([&] {
    const CardiacRecords &records = tissue.survey();
    const auto &cells = records.store.cells;
    tissue.recover_clock();
    header.step = update->ntimestep;
    header.time = tissue.now().time;
    header.period = records.period();
    header.cells = tissue.ranks.count(static_cast<bigint>(cells.size()));
    write_shared(
        tissue.ranks, file, header_text(header), cells.size(),
        [&](std::size_t n) { return cell_text(cells[n], header); }, Cardiac::LAST_LINE);
  });
  if (comm->me == 0) utils::logmesg(lmp, "Wrote {} cells to {}\n", header.cells, file);
}
