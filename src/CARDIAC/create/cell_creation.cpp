// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/cell_creation.h"

#include "atom.h"
#include "comm.h"
#include "common/deck_variables.h"
#include "domain.h"
#include "region.h"
#include "tissue/fibrosis.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

// Table 1 of the atrial paper. The thickness only sets the mass, and lets its step be used.
constexpr int DISCS = 9;
constexpr double LENGTH_UM = 100.0, RADIUS_UM = 8.0, THICKNESS_UM = 4000.0;
constexpr double FIBER_DEGREES = 90.0;
constexpr double FIBROBLAST_RADIUS_UM = 4.0;

// The cells that every rank lays out whole, unless it is told otherwise. The second keeps the
// packings of released decks.
constexpr double MOST_WHOLE = 4e5, MOST_WHOLE_NEAR = 3e6;

}    // namespace

void CardiacCellCreation::run(int narg, char **arg)
{
  const std::string who = "create_cells";
  CardiacTissue &tissue = CardiacTissue::in_box(lmp, who);
  CardiacArgs args(lmp, who, narg, arg);
  type = static_cast<int>(args.integer("the atom type", 1, atom->ntypes));
  read_place(args);
  read_keywords(args);
  args.checking([&] {
    CardiacInserter inserter(lmp, tissue);
    if (labels) return create_bonded(labels->fill(body, args), inserter);
    if (beside_group || mesh || (region && fibers_vary())) tissue.survey();
    if (beside_group) lay_beside(tissue);
    if (mesh) {
      const double cells = open_mesh(tissue, inserter);
      if (!mesh->at_nodes &&
          wants_patches(cells > (mesh->keeps_links() ? MOST_WHOLE : MOST_WHOLE_NEAR)))
        return patch_mesh(tissue, inserter);
      lay_on_mesh(tissue, inserter);
    }
    if (region && fibers_vary() &&
        wants_patches(CardiacField::samples_in(bounds(), body.shape.radius) >
                      CardiacField::MOST_SAMPLES))
      return patch_region(tissue, inserter);
    if (!mesh && fibers_vary()) lay_along_fibers(tissue);
    create(inserter);
  });
}

void CardiacCellCreation::read_place(CardiacArgs &args)
{
  const std::string style = args.choice("style", {"region", "single", "beside", "mesh", "labels"});
  if (style == "labels") {
    labels.emplace(lmp, args);
    return;
  }
  if (style == "mesh") {
    mesh.emplace(lmp, args.word("the mesh"));
    return;
  }
  if (style == "beside") {
    beside_group = args.group_bit();
    density_variable = args.variable();
    if (!density_variable) density = args.non_negative("the number of cells beside each");
    seed = args.integer("the seed", 1, MAXSMALLINT);
    return;
  }
  if (style == "region") {
    region = args.named_region();
    return;
  }
  body.position = {args.number("x"), args.number("y"), args.number("z")};
  if (domain->dimension == 2 && body.position.z != 0.0) args.fail("z must be 0 in two dimensions");
}

void CardiacCellCreation::read_keywords(CardiacArgs &args)
{
  const CardiacUnits units(lmp, "create_cells");
  int discs = 0;
  angles[0].value = FIBER_DEGREES;
  std::map<std::string, double> sizes{
      {"length", 0.0},
      {"radius", (beside_group ? FIBROBLAST_RADIUS_UM : RADIUS_UM) * units.um},
      {"density", DENSITY_G_ML * units.gram_per_ml},
      {"thickness", THICKNESS_UM * units.um},
      {"wall", 0.0}};
  Words keywords{"length", "radius", "discs", "density", "thickness", "wall"};
  if (mesh) keywords.insert(keywords.end(), mesh->KEYWORDS.begin(), mesh->KEYWORDS.end());
  if (mesh || region) keywords.emplace_back("patch");
  if (!mesh && !beside_group) keywords.insert(keywords.begin(), "packing");
  if (!beside_group) keywords.insert(keywords.begin(), {"fiber", "elevation"});
  if (labels) {
    keywords = {"discs", "density", "thickness", "wall"};
    keywords.insert(keywords.end(), labels->KEYWORDS.begin(), labels->KEYWORDS.end());
  }
  while (args.more()) {
    const std::string keyword = args.choice("keyword", keywords);
    if (keyword == "fiber" || keyword == "elevation") {
      read_direction(keyword, args);
    } else if (keyword == "packing" && !mesh) {
      read_packing(args);
    } else if (keyword == "patch") {
      read_patch(args);
    } else if (keyword == "discs") {
      discs = static_cast<int>(args.integer("discs", 1, MOST_DISCS));
    } else if (sizes.count(keyword)) {
      sizes[keyword] = args.positive("the " + keyword);
      radius_given = radius_given || keyword == "radius";
    } else if (mesh) {
      mesh->read_keyword(keyword, args);
    } else if (labels) {
      labels->read_keyword(keyword, args);
    }
  }
  if (mesh && direction_given) mesh->replace_fibers(angles, args);
  if (fibers_vary() && packing_given)
    args.fail("fibers from a variable have a packing of their own");
  const bool at_nodes = mesh && mesh->at_nodes;
  if (patch_cells > 0.0 && (at_nodes || (!mesh && !fibers_vary())))
    args.fail("patches are for cells that grow along the fibres of a mesh or of a variable");
  if (at_nodes && (discs > 1 || sizes["length"] > 0.0))
    args.fail("with packing nodes a cell is one disc, so it takes no length and no more discs");
  if (discs == 0) discs = beside_group || at_nodes ? 1 : DISCS;
  if (sizes["length"] == 0.0)
    sizes["length"] = discs == 1 || labels ? 2.0 * discs * sizes["radius"] : LENGTH_UM * units.um;
  make_shape(args, discs, sizes["radius"], sizes["length"]);
  body.point_along(direction(angles[0].value, angles[1].value));
  body.mass = sizes["density"] * sizes["thickness"] * body.shape.area();
  if (sizes["density"] != DENSITY_G_ML * units.gram_per_ml) origin.density = sizes["density"];
  origin.set_wall(sizes["wall"], body.shape.radius);
  if (!std::isnormal(body.mass)) args.fail("these sizes give a cell no finite mass");
}

void CardiacCellCreation::read_direction(const std::string &keyword, CardiacArgs &args)
{
  if (keyword == "elevation" && domain->dimension == 2) args.fail("elevation requires dimension 3");
  direction_given = true;
  CardiacAngle &angle = angles[keyword == "fiber" ? 0 : 1];
  angle.variable = args.variable();
  if (!angle.variable) angle.value = args.number("the " + keyword + " angle");
}

void CardiacCellCreation::read_packing(CardiacArgs &args)
{
  packing_given = true;
  const Words kinds{"aligned", "brick", "nested", "random"};
  const std::string kind = args.choice("packing", kinds);
  packing = static_cast<Packing::Kind>(std::find(kinds.begin(), kinds.end(), kind) - kinds.begin());
  if (packing == Packing::RANDOM) seed = args.integer("the seed", 1, MAXSMALLINT);
}

void CardiacCellCreation::read_patch(CardiacArgs &args)
{
  no_patches = args.peek() == "no";
  if (no_patches) args.word("");
  patch_cells =
      no_patches ? 0.0 : static_cast<double>(args.integer("the cells of a patch", 500, 1000000));
}

void CardiacCellCreation::make_shape(CardiacArgs &args, int discs, double radius, double length)
{
  const double shortest = 2.0 * radius, longest = shortest * discs;
  if (discs == 1 && abs(length - shortest) > 1e-12 * length)
    args.fail(fmt::format("one disc of radius {} has length {}, not {}", radius, shortest, length));
  if (discs > 1 && !(length > shortest && length <= longest * (1.0 + 1e-12)))
    args.fail(
        fmt::format("{} discs of radius {} make a cell longer than {} and at most {} long, not {}",
                    discs, radius, shortest, longest, length));
  body.shape = Clump::of_length(discs, radius, min(length, longest), domain->dimension == 3);
}

// The region's bounding box, clipped to the simulation box.
Bounds CardiacCellCreation::bounds() const
{
  Bounds box{Vec3::of(domain->boxlo), Vec3::of(domain->boxhi)};
  if (region->bboxflag && !region->dynamic_check()) {
    box.low = {max(box.low.x, region->extent_xlo), max(box.low.y, region->extent_ylo),
               max(box.low.z, region->extent_zlo)};
    box.high = {min(box.high.x, region->extent_xhi), min(box.high.y, region->extent_yhi),
                min(box.high.z, region->extent_zhi)};
  }
  if (domain->dimension == 2) box.low.z = box.high.z = 0.0;
  if (!box.holds(box.low)) throw Failure("region ", region->id, " is outside the simulation box");
  return box;
}

double CardiacCellCreation::open_mesh(CardiacTissue &tissue, const CardiacInserter &inserter)
{
  const double cells = mesh->open(tissue, body, radius_given,
                                  static_cast<double>(inserter.capacity(body.shape.discs).first));
  if (!mesh->is_surface() && origin.wall > 0.0)
    throw Failure("the keyword wall is for sheets and surface meshes, and this is a volume mesh");
  origin.set_wall(origin.wall, body.shape.radius);
  if (mesh->is_surface() && origin.wall == 0.0 && domain->dimension == 3)
    origin.wall = 2.0 * body.shape.radius;
  return cells;
}

void CardiacCellCreation::lay_on_mesh(CardiacTissue &tissue, const CardiacInserter &inserter)
{
  of_mesh.emplace(mesh->fill(body, existing_discs(tissue)), mesh->at_nodes,
                  [&](const Body &cell) { return inserter.fits(cell); });
  // So that no rank fails halfway through the insertion.
  for (std::size_t n = 0; mesh->keeps_links() && n < of_mesh->network.cells.size(); ++n) {
    if (!mesh->at_nodes && of_mesh->network.places[n].neighbours.size() < 100) continue;
    Cell trial = Cell::lying(inserter.highest_id() + of_mesh->number(n), of_mesh->network.cells[n]);
    of_mesh->dress(n, trial);
  }
}

void CardiacCellCreation::lay_along_fibers(CardiacTissue &tissue)
{
  const Bounds extent = region ? bounds() : Bounds{body.position, body.position};
  const CardiacFibrousRegion medium(lmp, tissue, region, extent, body.shape, angles,
                                    body.shape.radius);
  if (region)
    laid = pack_along_fibers(body, medium, existing_discs(tissue)).cells;
  else
    body.point_along(medium.fiber(body.position));
}

std::vector<Vec3> CardiacCellCreation::existing_discs(CardiacTissue &tissue) const
{
  std::vector<Vec3> own;
  const auto &discs = tissue.records(0).discs;
  for (int i = 0; i < atom->nlocal; ++i)
    if (discs[i].index >= 0) own.push_back(Vec3::of(atom->x[i]));
  return tissue.ranks.gather(own);
}

// Cells beside others are in the same wall.
void CardiacCellCreation::take_origin_of_hosts(CardiacTissue &tissue)
{
  std::array<double, 3> most{};
  for (const Cell &cell : tissue.cells()) {
    if (!(cell.groups & beside_group)) continue;
    const Origin host = Origin::of(cell);
    most = {max(most[0], host.density), max(most[1], host.thickness(cell.rest_shape)),
            max(most[2], host.layers)};
  }
  tissue.ranks.reduce(most.data(), 3, MPI_MAX);
  if (origin.density == 0.0) origin.density = most[0];
  if (origin.wall > 0.0 || most[1] == 0.0) return;
  origin.wall = most[1];
  origin.layers = most[2];
}

void CardiacCellCreation::lay_beside(CardiacTissue &tissue)
{
  const std::vector<double> densities =
      density_variable ? variable_by_atom(lmp, *density_variable) : std::vector<double>();
  const CardiacRecords &records = tissue.records();
  std::vector<FlankCell> added;
  tissue.ranks.together([&] {
    for (std::size_t n = 0; n < records.store.cells.size(); ++n)
      if (const Cell &beside = records.store.cells[n]; beside.groups & beside_group)
        add_flank_cells(beside, body,
                        density_variable ? densities[records.center_atom[n]] : density, seed,
                        added);
  });
  take_origin_of_hosts(tissue);
  added = tissue.ranks.gather(added);
  std::stable_sort(added.begin(), added.end(),
                   [](auto &a, auto &b) { return a.beside < b.beside; });
  for (const FlankCell &flank : added) {
    laid.push_back(body);
    laid.back().position = flank.position;
    laid.back().point_along(flank.axis);
    if (origin.wall > 0.0 && body.shape.solid) laid.back().side = flank.side;
  }
}

void CardiacCellCreation::for_each_cell(const Visit &visit) const
{
  if (beside_group || mesh || (region && fibers_vary())) {
    const std::vector<Body> &cells = of_mesh ? of_mesh->network.cells : laid;
    for (std::size_t n = 0; n < cells.size(); ++n) visit(cells[n], n);
    return;
  }
  if (!region) return visit(body, 0);
  Body cell = body;
  const Packing lattice(packing, seed, body.shape, body.axis, bounds());
  if (!(lattice.candidates() <= MOST_SITES))
    throw Failure("the bounding box of region ", region->id, " has ", lattice.candidates(),
                  " sites, and the limit is ", MOST_SITES,
                  ". Are its lengths in the deck's units?");
  lattice.for_each_site([&](const Vec3 &site, const Vec3 &probe) {
    cell.position = site;
    if (region->match(probe.x, probe.y, probe.z)) visit(cell, 0);
  });
}

void CardiacCellCreation::note_origin(Cell &cell) const
{
  const auto in_region = [&](const Vec3 &point) {
    for (int i = 0; i < domain->dimension; ++i)
      if (!domain->periodicity[i] && (point[i] < domain->boxlo[i] || point[i] > domain->boxhi[i]))
        return false;
    return region->match(point.x, point.y, point.z) != 0;
  };
  const auto in_mesh = [&](const Vec3 &point) { return mesh->holds(point, body.shape.radius); };
  const bool flat = origin.thickness(cell.body.shape) > 0.0;
  Origin own = origin;
  if (region) own.find_faces(cell.body, flat, in_region);
  if (mesh && !mesh->at_nodes) own.find_faces(cell.body, flat, in_mesh);
  own.keep_with(cell);
}

void CardiacCellCreation::refuse_beyond(const std::pair<bigint, std::string> &capacity,
                                        double cells)
{
  if (cells > static_cast<double>(capacity.first))
    throw Failure("the region holds more than the ", capacity.first, " cells that ",
                  capacity.second, " allow");
}

void CardiacCellCreation::create(CardiacInserter &inserter)
{
  // Counting first leaves the system untouched if the request is refused.
  const auto capacity = inserter.capacity(body.shape.discs);
  bigint count = 0, outside = 0;
  for_each_cell([&](const Body &cell, std::size_t /*index*/) {
    const bool fits = inserter.fits(cell);
    ++(fits ? count : outside);
    if (fits) inserter.expect(cell);
    refuse_beyond(capacity, static_cast<double>(count));
  });
  if (count == 0 && !beside_group)
    throw Failure(outside > 0
                      ? "no cell fits inside the simulation box"
                      : "the region holds no packing site. Are its lengths in the deck's units?");

  bigint inserted = 0, discs = 0;
  for_each_cell([&](const Body &placed, std::size_t n) {
    if (!inserter.fits(placed)) return;
    Cell cell =
        Cell::lying(inserter.highest_id() + (of_mesh ? of_mesh->number(n) : ++inserted), placed);
    cell.type = of_mesh ? mesh->type_of(of_mesh->network.places[n].tag, type) : type;
    cell.groups = 1;    // all
    if (inserter.keeps(placed)) note_origin(cell);
    if (of_mesh && mesh->keeps_links() && inserter.keeps(placed)) of_mesh->dress(n, cell);
    inserter.insert(cell, std::exchange(discs, discs + placed.shape.discs));
  });
  inserter.finish();
  if (comm->me != 0) return;
  utils::logmesg(lmp, "Created {} cells of {}{} discs\n", count,
                 discs < count * body.shape.discs ? "up to " : "", body.shape.discs);
  if (outside > 0)
    error->warning(FLERR,
                   "{} cells were left out because they would cross a fixed boundary of the box",
                   outside);
}

// Their IDs follow those in use.
void CardiacCellCreation::create_bonded(std::vector<Cell> cells, CardiacInserter &inserter) const
{
  const auto [most, limit] = inserter.capacity(body.shape.discs);
  if (static_cast<bigint>(cells.size()) > most || cells.back().id > inserter.spare_tags())
    throw Failure("there are more than the ", most, " cells that ", limit, " allow");
  for (const Cell &cell : cells) {
    if (!inserter.fits(cell.body))
      throw Failure("cell ", cell.id, " of the image, at (", cell.body.position.x, ", ",
                    cell.body.position.y, "), would cross a fixed boundary. Enlarge the box");
    inserter.expect(cell.body);
  }
  bigint discs = 0;
  for (Cell &cell : cells) {
    cell.id += inserter.highest_id();
    cell.type = type;
    cell.groups = 1;    // all
    origin.keep_with(cell);
    inserter.insert(cell, std::exchange(discs, discs + cell.body.shape.discs));
  }
  inserter.finish();
  if (comm->me == 0)
    utils::logmesg(lmp, "Created {} cells of {} discs in all\n", cells.size(), discs);
}
