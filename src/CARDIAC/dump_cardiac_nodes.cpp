// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "dump_cardiac_nodes.h"

#include "bridge/tissue.h"
#include "common/shared_file.h"
#include "create/mesh_file.h"
#include "engine/material/layout.h"
#include "mesh/igb_file.h"
#include "mesh/locator.h"
#include "mesh/mesh_name.h"
#include "mesh/paraview_files.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

DumpCardiacNodes::DumpCardiacNodes(LAMMPS *lmp, int narg, char **arg) :
    CardiacCellDump(lmp, narg, arg), ending(ending_of(filename))
{
  CardiacArgs args(lmp, who, narg, arg, 5);
  if (multiproc || (ending != ".vtu" && ending != ".dat" && ending != ".igb"))
    args.fail("its file name must end in .vtu, .dat or .igb, and have no %");
  if (ending == ".igb" ? multifile : !multifile && std::string(id) != "WRITE_DUMP")
    args.fail("a .vtu or .dat file's name needs a * for the step, and an .igb file's has none");
  const CardiacMeshFile source(lmp, args);
  if (args.peek() == "empty") {
    args.word("keyword");
    empty = args.number("the value of an empty node");
  }
  read_columns(args);
  if (ending != ".vtu" && names.size() != 1) args.fail("a " + ending + " file has one quantity");
  args.checking([&] {
    Communicator(world).together([&] {
      if (me != 0) return;
      mesh = std::make_unique<Mesh>(source.read({}));
      mesh->weld(mesh->in_parts);
    });
  });
}

DumpCardiacNodes::~DumpCardiacNodes() = default;

// A node of a cell that is not in the group stays empty.
void DumpCardiacNodes::find_carriers(CardiacTissue &tissue)
{
  const double now = rest_signature(tissue.ranks, tissue.cells(), 1, false);
  if (now == signature) return;
  Communicator::Mail<Anchor> mail(tissue.ranks.size());
  tissue.ranks.together([&] {
    for (const Cell &cell : tissue.cells()) {
      const MeshPlace place = Locator::place_of(cell);
      mail[0].push_back({cell.id, place.anchor, place.node,
                         cell.rest_shape.length() + 4.0 * cell.rest_shape.radius});
    }
  });
  std::vector<Anchor> anchors;
  for (const auto &part : tissue.ranks.exchange(std::move(mail)))
    anchors.insert(anchors.end(), part.begin(), part.end());
  std::sort(anchors.begin(), anchors.end(), [](auto &a, auto &b) { return a.id < b.id; });
  if (me == 0) carriers = carriers_of_points(*mesh, anchors);
  tissue.ranks.broadcast(carriers, 0);
  if (*std::max_element(carriers.begin(), carriers.end()) == 0)
    throw Failure("no cell is on its mesh. See the keyword scale");
  signature = now;
}

std::vector<double> DumpCardiacNodes::at_nodes(CardiacTissue &tissue, std::size_t n) const
{
  const std::vector<double> of_cells = column(tissue, n);
  const CellMap &map = tissue.engine().map;
  std::vector<double> values(carriers.size(), 0.0);
  for (std::size_t node = 0; node < values.size(); ++node) {
    const int slot = map.find(carriers[node]);
    if (slot >= 0 && slot < map.own_slots())
      values[node] = map.cell(slot)->groups & groupbit ? of_cells[slot] : empty;
    if (carriers[node] == 0 && me == 0) values[node] = empty;
  }
  tissue.ranks.reduce(values.data(), static_cast<int>(values.size()), MPI_SUM);
  return values;
}

std::string DumpCardiacNodes::as_vtu(const Columns &columns, double time) const
{
  constexpr int TYPES[] = {0, 0, 3, 5, 10};    // of VTK, by the number of corners
  std::vector<double> points;
  for (const Vec3 &point : mesh->points) points.insert(points.end(), {point.x, point.y, point.z});
  VtuPiece piece(points, time);
  for (const auto *list : {&mesh->simplices, &mesh->lines})
    for (const Simplex &s : *list) piece.add_cell(TYPES[s.count], s.nodes.data(), s.count);
  for (std::size_t n = 0; n < columns.size(); ++n) piece.add_array(heading(n), columns[n]);
  return piece.text();
}

void DumpCardiacNodes::write_cells(CardiacTissue &tissue)
{
  tissue.engine();    // takes up what the deck has done to the cells
  find_carriers(tissue);
  Columns columns(names.size());
  for (std::size_t n = 0; n < names.size(); ++n) columns[n] = at_nodes(tissue, n);
  const double time = tissue.now().time, ms = CardiacUnits(lmp, who).ms;
  tissue.ranks.together([&] {
    if (me != 0) return;
    if (ending == ".vtu") return write_alone(file_of_step(), as_vtu(columns, time));
    if (ending == ".igb" && !igb)
      igb = std::make_unique<IgbFile>(filename, carriers.size(), append_flag);
    if (igb) return igb->add(time / ms, columns[0]);
    std::string text;
    for (const double value : columns[0]) text += fmt::format("{:.9g}\n", value);
    write_alone(file_of_step(), text);
  });
}
