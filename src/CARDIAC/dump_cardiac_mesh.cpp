// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "dump_cardiac_mesh.h"

#include "bridge/tissue.h"
#include "common/shared_file.h"
#include "create/surface_source.h"
#include "engine/material/continuum.h"
#include "engine/material/layout.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

DumpCardiacMesh::DumpCardiacMesh(LAMMPS *lmp, int narg, char **arg) :
    CardiacCellDump(lmp, narg, arg)
{
  CardiacTissue &tissue = CardiacTissue::of(lmp, who);
  CardiacArgs args(lmp, who, narg, arg, 5);
  if (!multifile || multiproc || !utils::strmatch(filename, "\\.vtk$"))
    args.fail("its file name must have a * for the step, no %, and the ending .vtk");
  source = std::make_unique<CardiacSurfaceSource>(lmp, tissue, args, CardiacSurfaceSource::WHOLE);
  if (!source->is_known())
    reporting(error, FLERR, who + ", its surface 'mesh'", [&] { source->surface(); });
  read_columns(args);
}

DumpCardiacMesh::~DumpCardiacMesh() = default;

void DumpCardiacMesh::find_carriers(CardiacTissue &tissue)
{
  const double now = rest_signature(tissue.ranks, tissue.cells(), groupbit, false);
  if (now == signature) return;
  const std::vector<Rod> rods = rods_of_group(tissue, groupbit);
  carriers.clear();
  try {
    for (const int rod : Embedding(source->surface(), rods).rods) carriers.push_back(rods[rod].id);
  } catch (const Failure &failure) {
    throw Failure("its surface '", source->name, "': ", failure.what());
  }
  signature = now;
}

// A point's position, then the quantities of its cell.
std::vector<double> DumpCardiacMesh::rows_of_points(CardiacTissue &tissue) const
{
  Engine &engine = tissue.engine();
  Continuum &material = *engine.find<Continuum>();
  std::vector<std::vector<double>> values(names.size());
  for (std::size_t n = 0; n < names.size(); ++n) values[n] = column(tissue, n);
  const CellMap &map = engine.records(Aspect::POSITIONS);
  const std::size_t width = 3 + names.size();
  std::vector<double> rows(width * carriers.size(), 0.0);
  for (std::size_t n = 0; n < carriers.size(); ++n) {
    const int slot = map.find(carriers[n]);
    if (slot < 0 || slot >= map.own_slots()) continue;
    const Cell &cell = *map.cell(slot);
    const Vec3 offset = source->surface().points[n] - cell.rest_position;
    (cell.body.position + material.local(slot).from_rest * offset).copy_to(&rows[width * n]);
    for (std::size_t k = 0; k < names.size(); ++k) rows[width * n + 3 + k] = values[k][slot];
  }
  tissue.ranks.reduce(rows.data(), static_cast<int>(rows.size()), MPI_SUM);
  return rows;
}

// VTK's legacy format, which needs no library.
std::string DumpCardiacMesh::text_of(const std::vector<double> &rows, double time) const
{
  const std::vector<Surface::Triangle> &triangles = source->surface().triangles;
  const std::size_t width = 3 + names.size(), points = carriers.size();
  std::string text =
      fmt::format("# vtk DataFile Version 3.0\nCARDIAC mesh\nASCII\nDATASET POLYDATA\n"
                  "FIELD FieldData 1\nTimeValue 1 1 double\n{}\nPOINTS {} double\n",
                  time, points);
  for (std::size_t at = 0; at < rows.size(); at += width)
    text += fmt::format("{:.8g} {:.8g} {:.8g}\n", rows[at], rows[at + 1], rows[at + 2]);
  text += fmt::format("POLYGONS {} {}\n", triangles.size(), 4 * triangles.size());
  for (const auto &[a, b, c] : triangles) text += fmt::format("3 {} {} {}\n", a, b, c);
  if (!names.empty()) text += fmt::format("POINT_DATA {}\nFIELD cells {}\n", points, names.size());
  for (std::size_t column = 0; column < names.size(); ++column) {
    text += fmt::format("{} 1 {} double\n", heading(column), points);
    for (std::size_t at = 3 + column; at < rows.size(); at += width)
      text += fmt::format("{:.6g}\n", rows[at]);
  }
  return text;
}

void DumpCardiacMesh::write_cells(CardiacTissue &tissue)
{
  if (!tissue.engine().plan.material)
    throw Failure("it requires pair style cardiac/material, and a run");
  find_carriers(tissue);
  const std::vector<double> rows = rows_of_points(tissue);
  write_shared(tissue.ranks, file_of_step(), me == 0 ? text_of(rows, tissue.now().time) : "", 0,
               nullptr, "");
}
