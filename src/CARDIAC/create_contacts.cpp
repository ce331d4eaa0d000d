// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create_contacts.h"

#include "bridge/healthy_packing.h"
#include "bridge/tissue.h"
#include "comm.h"
#include "common/arguments.h"
#include "common/lammps_access.h"
#include "create/bonding.h"
#include "domain.h"

using namespace LAMMPS_NS;

void CreateContacts::command(int narg, char **arg)
{
  const std::string who = "create_contacts";
  CardiacTissue &tissue = CardiacTissue::in_box(lmp, who);
  CardiacArgs args(lmp, who, narg, arg);
  const int bit = args.group_bit();
  const double gap = args.non_negative("the gap");
  bool islands_meant = false;
  while (args.more()) {
    args.choice("keyword", {"islands"});
    islands_meant = args.choice("value of islands", {"yes", "no"}) == "yes";
  }

  Cardiac::Census count;
  args.checking([&] {
    CardiacRecords &records = tissue.survey();
    const Cardiac::Box box{Cardiac::Vec3::of(domain->boxlo), records.period()};
    if (bond(tissue.ranks, records.store.cells, bit, gap, box))
      HealthyPacking::forget(records, bit);
    count = census(tissue.ranks, records.store.cells, bit);
  });
  LammpsAccess::require_set_up(*lmp);
  if (comm->me != 0) return;
  utils::logmesg(lmp, "Bonded {} cells: {} contacts, {} junctions ({} end to end), {} island(s)\n",
                 count.cells, count.contacts, count.junctions, count.end_to_end, count.islands);
  if (count.islands > 1 && !islands_meant)
    error->warning(FLERR, "The cells form {} unconnected islands. {}", count.islands,
                   count.loose > 0 ? "A larger gap may join them"
                                   : "Say islands yes if the mesh is meant to be in pieces");
  if (count.buried > 0)
    error->warning(FLERR, "{} contacts overlap by more than a radius. Were cells created twice?",
                   count.buried);
}
