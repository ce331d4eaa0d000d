// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "dump_cardiac_vtk.h"

#include "bridge/tissue.h"
#include "common/arguments.h"
#include "common/files.h"
#include "common/shared_file.h"
#include "mesh/paraview_files.h"
#include "update.h"

#include <filesystem>

using namespace LAMMPS_NS;
using namespace Cardiac;

DumpCardiacVtk::DumpCardiacVtk(LAMMPS *lmp, int narg, char **arg) : CardiacCellDump(lmp, narg, arg)
{
  CardiacArgs args(lmp, who, narg, arg, 5);
  if (multifile || multiproc || std::filesystem::path(filename).extension() != ".pvd")
    args.fail("its file name must end in .pvd, and have no * or %");
  read_columns(args);
}

DumpCardiacVtk::~DumpCardiacVtk() = default;

VtuPiece DumpCardiacVtk::piece_of(CardiacTissue &tissue, const std::vector<int> &slots) const
{
  constexpr int VERTEX = 1;
  const CellMap &map = tissue.engine().records(Aspect::POSITIONS);
  std::vector<double> points, axes;
  std::map<std::string, std::vector<double>> arrays{
      {"id", {}}, {"type", {}}, {"length", {}}, {"radius", {}}};
  for (const int slot : slots) {
    const Cell &cell = *map.cell(slot);
    for (int i = 0; i < 3; ++i) {
      points.push_back(cell.body.position[i]);
      axes.push_back(cell.body.axis[i]);
    }
    arrays["id"].push_back(static_cast<double>(cell.id));
    arrays["type"].push_back(cell.type);
    arrays["length"].push_back(cell.body.shape.length());
    arrays["radius"].push_back(cell.body.shape.radius);
  }
  for (std::size_t n = 0; n < names.size(); ++n) {
    const std::vector<double> values = column(tissue, n);
    std::vector<double> &own = arrays[heading(n)] = {};
    for (const int slot : slots) own.push_back(values[slot]);
  }
  VtuPiece piece(points, tissue.now().time);
  for (int n = 0; n < static_cast<int>(slots.size()); ++n) piece.add_cell(VERTEX, &n, 1);
  piece.add_array("axis", axes, 3);
  for (const auto &[name, values] : arrays) piece.add_array(name, values);
  return piece;
}

// The index follows its pieces, and the series the index, so that each names only whole files.
void DumpCardiacVtk::write_cells(CardiacTissue &tissue)
{
  const Communicator &ranks = tissue.ranks;
  std::vector<int> slots;
  tissue.engine().map.for_each_cell([&](int slot, const Cell &cell) {
    if (cell.groups & groupbit) slots.push_back(slot);
  });
  const VtuPiece piece = piece_of(tissue, slots);
  const auto folder = std::filesystem::path(filename).replace_extension();
  const std::string step = utils::star_subst("*", update->ntimestep, padflag);
  const auto piece_name = [&](int rank) { return fmt::format("{}.{}.vtu", step, rank); };
  const std::vector<int> writers =
      ranks.gather(slots.empty() && me > 0 ? std::vector<int>() : std::vector{me});
  ranks.together([&] {
    std::error_code ignored;    // the writing reports it
    std::filesystem::create_directory(folder, ignored);
    if (!slots.empty() || me == 0) write_alone(folder / piece_name(me), piece.text());
  });
  ranks.together([&] {
    if (me != 0) return;
    Words pieces;
    for (const int rank : writers) pieces.push_back(piece_name(rank));
    write_alone(folder / (step + ".pvtu"), piece.index(pieces));
    if (!series) {
      series = std::make_unique<VtkSeries>();
      if (append_flag && platform::file_is_readable(filename))
        series->read(CardiacFiles::read_whole(filename));
    }
    series->add(tissue.now().time, folder.filename() / (step + ".pvtu"));
    write_alone(filename, series->text());
  });
}
