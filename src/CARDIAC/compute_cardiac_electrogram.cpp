// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "compute_cardiac_electrogram.h"

#include "common/arguments.h"
#include "util/point_list.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

ComputeCardiacElectrogram::ComputeCardiacElectrogram(LAMMPS *lmp, int narg, char **arg) :
    CardiacLeadCompute(lmp, narg, arg, 0.7)    // of blood
{
  CardiacArgs args(lmp, who, narg, arg, 3);
  const auto point = [&] { return Point{args.number("x"), args.number("y"), args.number("z")}; };
  bool from_tissue = false;
  while (args.more()) {
    const std::string keyword =
        args.choice("keyword", {"point", "pair", "file", "conductivity", "sources"});
    if (keyword == "point") add_lead({point()});
    if (keyword == "pair") add_lead({point(), point()});
    if (keyword == "conductivity") conductivity = args.positive("the conductivity");
    if (keyword == "sources")
      from_tissue = args.choice("value of sources", {"tissue", "wall"}) == "tissue";
    if (keyword != "file") continue;
    const std::string file = args.word("the file of electrodes");
    args.checking([&] {
      for (const ListedPoints &line : read_point_list(args.file_text(file), file, 2))
        add_lead(line.points);
    });
  }
  if (electrodes.empty()) args.fail("give at least one electrode, as 'point X Y Z'");
  set_size(static_cast<int>(bipolar.size()), from_tissue);
}

void ComputeCardiacElectrogram::add_lead(const std::vector<Point> &points)
{
  electrodes.insert(electrodes.end(), points.begin(), points.end());
  bipolar.push_back(points.size() == 2);
}

void ComputeCardiacElectrogram::find_fields(const Cell &cell, double *row) const
{
  const std::vector<double> fields = fields_of(cell, electrodes);
  auto field = fields.begin();
  for (const bool pair : bipolar) {
    *row++ = pair ? field[0] - field[1] : field[0];
    field += pair ? 2 : 1;
  }
}
