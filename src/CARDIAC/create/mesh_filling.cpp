// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/mesh_filling.h"

#include "atom.h"
#include "comm.h"
#include "create/mesh_report.h"
#include "domain.h"
#include "mesh/line_links.h"

#include <set>

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

constexpr double LINE_REACH_UM = 600.0;    // a smaller patch may fail to start a wave
constexpr int EVENING_ROUNDS = 2;

Bounds bounds_of(const std::vector<Simplex> &elements)
{
  Bounds bounds;
  for (const Simplex &element : elements)
    for (int n = 0; n < element.count; ++n) bounds.add(element.corners[n]);
  return bounds;
}

std::vector<bool> nodes_of_no_simplex(const Mesh &mesh)
{
  std::vector<bool> free(mesh.points.size(), true);
  for (const Simplex &s : mesh.simplices)
    for (int n = 0; n < s.count; ++n) free[s.nodes[n]] = false;
  return free;
}

void fit_to_nodes(const Mesh &mesh, Body &model)
{
  double edges = 0.0;
  for (const Simplex &s : mesh.simplices) edges += (s.corners[1] - s.corners[0]).norm();
  const double radius = 0.4 * edges / static_cast<double>(mesh.simplices.size());
  model.mass *= square(radius / std::exchange(model.shape.radius, radius));
}

}    // namespace

const Words CardiacMeshFilling::KEYWORDS{"scale",   "tag",   "fibers", "tags",
                                         "packing", "links", "weld"};

void CardiacMeshFilling::read_keyword(const std::string &keyword, CardiacArgs &args)
{
  if (keyword == "scale") file.scale = args.positive("the scale");
  if (keyword == "fibers") fibers = args.word("the name of the fibers");
  if (keyword == "tags") file.tags = args.word("the name of the tags");
  if (keyword == "packing")
    at_nodes = args.choice("packing of a mesh", {"fibers", "nodes"}) == "nodes";
  if (keyword == "links") links = args.choice("value of links", {"mesh", "wide", "near"});
  if (keyword == "weld") welds = args.choice("value of weld", {"yes", "no"}) == "yes";
  if (at_nodes && !keeps_links()) args.fail("packing nodes has the mesh's links, not links near");
  if (keyword != "tag") return;
  const auto tag = static_cast<int>(args.integer("the tag", -MAXSMALLINT, MAXSMALLINT));
  type_of_tag[tag] = static_cast<int>(args.integer("the tag's type", 0, atom->ntypes));
}

void CardiacMeshFilling::replace_fibers(const CardiacAngles &given, CardiacArgs &args)
{
  if (!fibers.empty())
    args.fail("fiber and elevation replace the mesh's fibres, so they exclude the keyword fibers");
  angles = given;
}

int CardiacMeshFilling::type_of(int tag, int usual) const
{
  const auto given = type_of_tag.find(tag);
  return given == type_of_tag.end() ? usual : given->second;
}

// The elements of type 0 lose their fibre.
void CardiacMeshFilling::choose_tags(Mesh &mesh) const
{
  std::set<int> present;
  for (auto *list : {&mesh.simplices, &mesh.lines})
    for (Simplex &element : *list) {
      present.insert(element.tag);
      if (type_of(element.tag, 1) == 0) element.fiber = {};
    }
  Words listed;
  for (auto tag = present.begin(); tag != present.end() && listed.size() < 40; ++tag)
    listed.push_back(std::to_string(*tag));
  for (const auto &given : type_of_tag)
    if (!present.count(given.first))
      throw Failure(file.name, " has no tag ", given.first, "; it has ", joined(listed, ", "),
                    present == std::set{0} ? ". The keyword tags names a VTK file's array of them"
                                           : "");
}

void CardiacMeshFilling::check_place(const Clump &shape) const
{
  const Anatomy &anatomy = *filled;
  const Bounds &mesh = anatomy.bounds;
  if (!shape.solid && (anatomy.is_thick() || mesh.low.z != 0.0 || mesh.high.z != 0.0))
    throw Failure(file.name, " does not lie in z = 0, so it requires dimension 3");
  const Bounds box{Vec3::of(domain->boxlo), Vec3::of(domain->boxhi)};
  if (!box.near(mesh.low, shape.radius) || !box.near(mesh.high, shape.radius))
    throw Failure(file.name, " reaches from (", mesh.low.x, ", ", mesh.low.y, ", ", mesh.low.z,
                  ") to (", mesh.high.x, ", ", mesh.high.y, ", ", mesh.high.z,
                  "), which is beyond the box. See also the keyword scale");
}

double CardiacMeshFilling::open(CardiacTissue &tissue, Body &model, bool sized, double most_cells)
{
  filled.reset();
  opened.reset();
  const CardiacMeshFilling unopened = *this;
  opened = std::make_shared<Opened>();
  Mesh &mesh = opened->mesh =
      file.share(tissue.ranks, angles ? FiberSource() : FiberSource(fibers));
  if (at_nodes && !sized) fit_to_nodes(mesh, model);
  std::optional<CardiacFiberField> &field = opened->field;
  if (angles) {
    const Bounds bounds = bounds_of(mesh.simplices);
    field.emplace(lmp, tissue, *angles, bounds,
                  CardiacField::affordable_spacing(bounds, model.shape.radius));
    for (Simplex &element : mesh.simplices) element.fiber = field->at(element.middle());
    for (Simplex &line : mesh.lines) line.fiber = {1.0, 0.0, 0.0};
  }
  choose_tags(mesh);
  for (Simplex &line : mesh.lines)
    if (!model.shape.solid && (line.corners[0].z != 0.0 || line.corners[1].z != 0.0))
      line.fiber = {};
  mesh.weld(welds.value_or(mesh.in_parts));
  if (keeps_links() && !welds) CardiacMeshReport(lmp, file.name).warn_of_cuts(mesh);
  opened->free = nodes_of_no_simplex(mesh);
  tissue.own_mesh = [unopened] { return unopened.shape(!unopened.angles); };
  filled = std::make_shared<Anatomy>(std::move(mesh.simplices), 0.5 * model.shape.radius);
  if (field) filled->follow([&field](const Vec3 &point) { return field->at(point); });
  check_place(model.shape);
  if (keeps_links()) filled->connect(mesh.points.size());
  const double cells =
      at_nodes ? static_cast<double>(mesh.points.size()) : filled->size() / content_of(model.shape);
  if (cells > most_cells || cells < 1.0)
    throw Failure(
        file.name, " has room for ", std::round(cells),
        " cells of this size, and may have from 1 to ", most_cells,
        " with these ranks' memory and atom IDs. Change their radius and length, or the scale");
  return cells;
}

double CardiacMeshFilling::content_of(const Clump &shape) const
{
  return filled->is_thick() ? shape.volume() : shape.area();
}

void CardiacMeshFilling::say_size(double content) const
{
  CardiacMeshReport(lmp, file.name).say_size(*filled, content / filled->size());
}

Network CardiacMeshFilling::fill(const Body &model, const std::vector<Vec3> &taken)
{
  const std::vector<Simplex> &lines = opened->mesh.lines;
  Network network = keeps_links() ? lay_joined(model, taken) : lay_near(model, taken);
  filled->follow(nullptr);
  double content = 0.0;
  for (const Body &cell : network.cells) content += content_of(cell.shape);
  say_size(content);
  if (keeps_links())
    CardiacMeshReport(lmp, file.name).say_pieces(network, *filled, lines);
  else if (!lines.empty() && comm->me == 0)
    utils::logmesg(lmp, "  {} line elements are skipped\n", lines.size());
  return network;
}

MeshPatches CardiacMeshFilling::divide(const Clump &shape, double cells_each) const
{
  return {*filled, opened->mesh, opened->free,
          shape,   cells_each,   {links == "wide", LINE_REACH_UM * file.um, EVENING_ROUNDS}};
}

int CardiacMeshFilling::tag_at(const Body &cell) const
{
  std::optional<Medium::Site> site = filled->at(cell.position);
  for (int disc = 0; !site && disc < cell.shape.discs; ++disc)
    site = filled->at(cell.disc_position(disc));
  return site ? site->tag : INT32_MIN;
}

Network CardiacMeshFilling::lay_near(const Body &model, const std::vector<Vec3> &taken) const
{
  Network network{pack_along_fibers(model, *filled, taken).cells, {}, {}};
  for (const Body &cell : network.cells) network.places.emplace_back().tag = tag_at(cell);
  return network;
}

Network CardiacMeshFilling::lay_joined(const Body &model, const std::vector<Vec3> &taken) const
{
  const Anatomy &anatomy = *filled;
  const Mesh &mesh = opened->mesh;
  Network network =
      at_nodes
          ? Network::of_nodes(anatomy, model, mesh.points)
          : Network::of_packing(anatomy, pack_along_fibers(model, anatomy, taken), mesh.points);
  if (network.cells.empty()) throw Failure("other cells leave no room in ", file.name);
  if (links == "wide") network.widen(anatomy);
  const LineCounts lines =
      join_by_lines(network, anatomy, mesh.lines, opened->free, LINE_REACH_UM * file.um);
  if (lines.used + lines.dangling > 0 && comm->me == 0)
    utils::logmesg(lmp, "Mesh {}: {} line elements join cells, and {} end where there are none\n",
                   file.name, lines.used, lines.dangling);
  network.measure(EVENING_ROUNDS);
  return network;
}

// The slack keeps a ray along the surface on it, but not beyond its edge.
bool CardiacMeshFilling::holds(const Vec3 &point, double radius) const
{
  const auto site = filled->at(point);
  return site && untwisted<3, double>(point - site->point, site->up).norm() < 0.02 * radius;
}

Anatomy CardiacMeshFilling::shape(bool with_fibers) const
{
  Mesh mesh = file.read(with_fibers ? FiberSource(fibers) : FiberSource());
  if (!with_fibers)
    for (Simplex &element : mesh.simplices) element.fiber = element.corners[1] - element.corners[0];
  choose_tags(mesh);
  const Bounds bounds = bounds_of(mesh.simplices);
  return {std::move(mesh.simplices), 1e-6 * (bounds.high - bounds.low).norm()};
}
