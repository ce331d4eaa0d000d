// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "write_cells.h"

#include "bridge/tissue.h"
#include "comm.h"
#include "common/arguments.h"
#include "common/shared_file.h"
#include "create/disc_kinds.h"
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
    CardiacRecords &records = tissue.survey();
    const auto &cells = records.store.cells;
    tissue.recover_clock();
    header.step = update->ntimestep;
    header.time = tissue.now().time;
    header.period = records.period();
    header.cells = tissue.ranks.count(static_cast<bigint>(cells.size()));
    const auto odd_discs = DiscKinds::find(lmp, records);
    tissue.ranks.together([&] {    // so that writing cannot fail on one rank
      for (const Cardiac::Cell &cell : cells)
        if (odd_discs.count(cell.id))
          Cardiac::FixData(cell.fix_data).add(DiscKinds::key(), odd_discs.at(cell.id));
    });
    const auto text_of = [&](std::size_t n) {
      if (!odd_discs.count(cells[n].id)) return cell_text(cells[n], header);
      Cardiac::Cell cell = cells[n];
      cell.fix_data.add(DiscKinds::key(), odd_discs.at(cell.id));
      return cell_text(cell, header);
    };
    write_shared(tissue.ranks, file, header_text(header), cells.size(), text_of,
                 Cardiac::LAST_LINE);
  });
  if (comm->me == 0) utils::logmesg(lmp, "Wrote {} cells to {}\n", header.cells, file);
}
