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

constexpr double MOST_CELLS = 3e6;         // since every rank lays out all of them
constexpr double LINE_REACH_UM = 600.0;    // a smaller patch may fail to start a wave
constexpr int EVENING_ROUNDS = 2;
constexpr double MOST_FIBER_SAMPLES = 1e7;

double share_of_one(const Anatomy &anatomy, const Clump &shape)
{
  return (anatomy.is_thick() ? shape.volume() : shape.area()) / anatomy.size();
}

Bounds bounds_of(const std::vector<Simplex> &elements)
{
  Bounds bounds;
  for (const Simplex &element : elements)
    for (int n = 0; n < element.count; ++n) bounds.add(element.corners[n]);
  return bounds;
}

// A chamber's bounding box is mostly empty, and too large to sample at every radius.
double sample_spacing(const Bounds &bounds, double radius)
{
  const Vec3 size = bounds.high - bounds.low;
  double step = radius;
  while ((size.x / step + 1.0) * (size.y / step + 1.0) * (size.z / step + 1.0) > MOST_FIBER_SAMPLES)
    step *= 1.1;
  return step;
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

void CardiacMeshFilling::check_size(const Mesh &given, const Clump &shape) const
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
  if (at_nodes && static_cast<double>(given.points.size()) > MOST_CELLS)
    throw Failure(file.name, " has more than ", MOST_CELLS, " nodes");
  const double cells = at_nodes ? 1.0 : 1.0 / share_of_one(anatomy, shape);
  if (cells > MOST_CELLS || cells < 1.0)
    throw Failure(file.name, " has room for ", std::round(cells),
                  " cells of this size, and may have from 1 to ", MOST_CELLS,
                  ". Change their radius and length, or the scale");
}

Network CardiacMeshFilling::fill(CardiacTissue &tissue, Body &model, bool sized,
                                 const std::vector<Vec3> &taken)
{
  Mesh mesh = file.share(tissue.ranks, angles ? FiberSource() : FiberSource(fibers));
  if (at_nodes && !sized) fit_to_nodes(mesh, model);
  std::optional<CardiacFiberField> field;
  if (angles) {
    const Bounds bounds = bounds_of(mesh.simplices);
    field.emplace(lmp, tissue, *angles, bounds, sample_spacing(bounds, model.shape.radius));
    for (Simplex &element : mesh.simplices) element.fiber = field->at(element.middle());
    for (Simplex &line : mesh.lines) line.fiber = {1.0, 0.0, 0.0};
  }
  choose_tags(mesh);
  for (Simplex &line : mesh.lines)
    if (!model.shape.solid && (line.corners[0].z != 0.0 || line.corners[1].z != 0.0))
      line.fiber = {};
  mesh.weld(welds.value_or(mesh.in_parts));
  const CardiacMeshReport report(lmp, file.name);
  if (keeps_links() && !welds) report.warn_of_cuts(mesh);
  const std::vector<bool> free = nodes_of_no_simplex(mesh);
  filled.reset();
  tissue.own_mesh = [source = *this] { return source.shape(!source.angles); };
  filled = std::make_shared<Anatomy>(std::move(mesh.simplices), 0.5 * model.shape.radius);
  if (field) filled->follow([&](const Vec3 &point) { return field->at(point); });
  check_size(mesh, model.shape);
  Network network = keeps_links() ? lay_joined(mesh, free, model, taken) : lay_near(model, taken);
  filled->follow(nullptr);
  double density = 0.0;
  for (const Body &cell : network.cells) density += share_of_one(*filled, cell.shape);
  report.say_size(*filled, density);
  if (keeps_links())
    report.say_pieces(network, *filled, mesh.lines);
  else if (!mesh.lines.empty() && comm->me == 0)
    utils::logmesg(lmp, "  {} line elements are skipped\n", mesh.lines.size());
  return network;
}

Network CardiacMeshFilling::lay_near(const Body &model, const std::vector<Vec3> &taken) const
{
  Network network{pack_along_fibers(model, *filled, taken).cells, {}, {}};
  for (const Body &cell : network.cells) {
    std::optional<Medium::Site> site = filled->at(cell.position);
    for (int disc = 0; !site && disc < cell.shape.discs; ++disc)
      site = filled->at(cell.disc_position(disc));
    network.places.emplace_back().tag = site ? site->tag : INT32_MIN;
  }
  return network;
}

Network CardiacMeshFilling::lay_joined(const Mesh &mesh, const std::vector<bool> &free,
                                       const Body &model, const std::vector<Vec3> &taken) const
{
  Anatomy &anatomy = *filled;
  anatomy.connect(mesh.points.size());
  Network network =
      at_nodes
          ? Network::of_nodes(anatomy, model, mesh.points)
          : Network::of_packing(anatomy, pack_along_fibers(model, anatomy, taken), mesh.points);
  if (network.cells.empty()) throw Failure("other cells leave no room in ", file.name);
  if (links == "wide") network.widen(anatomy);
  const LineCounts lines =
      join_by_lines(network, anatomy, mesh.lines, free, LINE_REACH_UM * file.um);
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
