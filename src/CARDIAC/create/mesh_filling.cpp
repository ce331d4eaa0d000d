// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/mesh_filling.h"

#include "atom.h"
#include "comm.h"
#include "domain.h"
#include "mesh/mesh_files.h"
#include "mesh/mesh_name.h"

#include <set>

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

constexpr double MOST_CELLS = 3e6;    // since every rank lays out all of them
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

}    // namespace

const Words CardiacMeshFilling::KEYWORDS{"scale", "tag", "fibers", "tags"};

void CardiacMeshFilling::read_keyword(const std::string &keyword, CardiacArgs &args)
{
  if (keyword == "scale") scale = args.positive("the scale");
  if (keyword == "fibers") fibers = args.word("the name of the fibers");
  if (keyword == "tags") tags = args.word("the name of the tags");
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

std::vector<Simplex> CardiacMeshFilling::read(bool with_fibers) const
{
  const MeshName::Format format = MeshName(file).format();
  if (format != MeshName::VTK && !tags.empty()) throw Failure("the keyword tags is for VTK files");
  const FiberSource source = with_fibers ? FiberSource(fibers) : FiberSource();
  std::vector<Simplex> elements;
  if (format == MeshName::VTK) elements = read_vtk(file, source, tags);
  if (format == MeshName::CARP) elements = read_carp(file, source);
  if (format == MeshName::TETGEN) elements = read_tetgen(file, source);
  if (elements.empty()) throw Failure(file, " has no surface or volume element");
  const double usual = format == MeshName::CARP ? CardiacUnits(lmp, "create_cells").um : 1.0;
  const double unit = scale > 0.0 ? scale : usual;
  for (Simplex &element : elements)
    for (Vec3 &corner : element.corners) corner = corner * unit;
  return elements;
}

// Tags become types, and the elements of type 0 lose their fibre.
void CardiacMeshFilling::choose_tags(std::vector<Simplex> &elements, int usual_type) const
{
  std::set<int> present;
  for (Simplex &element : elements) {
    present.insert(element.tag);
    const auto given = type_of_tag.find(element.tag);
    element.tag = given == type_of_tag.end() ? usual_type : given->second;
    if (element.tag == 0) element.fiber = {};
  }
  Words listed;
  for (auto tag = present.begin(); tag != present.end() && listed.size() < 40; ++tag)
    listed.push_back(std::to_string(*tag));
  for (const auto &given : type_of_tag)
    if (!present.count(given.first))
      throw Failure(file, " has no tag ", given.first, "; it has ", joined(listed, ", "),
                    present == std::set{0} ? ". The keyword tags names a VTK file's array of them"
                                           : "");
}

void CardiacMeshFilling::check_size(const Anatomy &anatomy, const Clump &shape) const
{
  const Bounds &mesh = anatomy.bounds;
  if (!shape.solid && (anatomy.is_thick() || mesh.low.z != 0.0 || mesh.high.z != 0.0))
    throw Failure(file, " does not lie in z = 0, so it requires dimension 3");
  const Bounds box{Vec3::of(domain->boxlo), Vec3::of(domain->boxhi)};
  if (!box.near(mesh.low, shape.radius) || !box.near(mesh.high, shape.radius))
    throw Failure(file, " reaches from (", mesh.low.x, ", ", mesh.low.y, ", ", mesh.low.z, ") to (",
                  mesh.high.x, ", ", mesh.high.y, ", ", mesh.high.z,
                  "), which is beyond the box. See also the keyword scale");
  const double cells = 1.0 / share_of_one(anatomy, shape);
  if (cells > MOST_CELLS || cells < 1.0)
    throw Failure(file, " has room for ", std::round(cells),
                  " cells of this size, and may have from 1 to ", MOST_CELLS,
                  ". Change their radius and length, or the scale");
}

std::vector<Body> CardiacMeshFilling::fill(CardiacTissue &tissue, const Body &model,
                                           const std::vector<Vec3> &taken, int usual_type,
                                           std::vector<int> &types)
{
  std::vector<Simplex> elements;
  tissue.ranks.together([&] {
    if (comm->me == 0) elements = read(!angles);
  });
  tissue.ranks.broadcast(elements, 0);
  std::optional<CardiacFiberField> field;
  if (angles) {
    const Bounds bounds = bounds_of(elements);
    field.emplace(lmp, tissue, *angles, bounds, sample_spacing(bounds, model.shape.radius));
    for (Simplex &element : elements) element.fiber = field->at(element.middle());
  }
  choose_tags(elements, usual_type);
  filled.reset();
  tissue.own_mesh = [source = *this] { return source.shape(!source.angles); };
  filled = std::make_shared<Anatomy>(std::move(elements), 0.5 * model.shape.radius);
  Anatomy &anatomy = *filled;
  if (field) anatomy.follow([&](const Vec3 &point) { return field->at(point); });
  check_size(anatomy, model.shape);

  std::vector<Body> cells = pack_along_fibers(model, anatomy, taken);
  anatomy.follow(nullptr);
  double density = 0.0;
  for (const Body &cell : cells) {
    std::optional<Medium::Site> site = anatomy.at(cell.position);
    for (int disc = 0; !site && disc < cell.shape.discs; ++disc)
      site = anatomy.at(cell.disc_position(disc));
    types.push_back(site ? site->tag : usual_type);
    density += share_of_one(anatomy, cell.shape);
  }
  if (comm->me == 0) report(anatomy, density);
  return cells;
}

// The slack keeps a ray along the surface on it, but not beyond its edge.
bool CardiacMeshFilling::holds(const Vec3 &point, double radius) const
{
  const auto site = filled->at(point);
  return site && untwisted<3, double>(point - site->point, site->up).norm() < 0.02 * radius;
}

Anatomy CardiacMeshFilling::shape(bool with_fibers) const
{
  std::vector<Simplex> elements = read(with_fibers);
  if (!with_fibers)
    for (Simplex &element : elements) element.fiber = element.corners[1] - element.corners[0];
  choose_tags(elements, 1);
  const Bounds bounds = bounds_of(elements);
  return {std::move(elements), 1e-6 * (bounds.high - bounds.low).norm()};
}

void CardiacMeshFilling::report(const Anatomy &anatomy, double density) const
{
  utils::logmesg(lmp, "Mesh {}: {} {}; packing density {:.3f} of its {}, {:.6g}\n", file,
                 anatomy.elements().size(), anatomy.is_thick() ? "tetrahedra" : "triangles",
                 density, anatomy.is_thick() ? "volume" : "area", anatomy.size());
  if (anatomy.fiberless > 0)
    utils::logmesg(lmp,
                   "  {} more are left empty, for their tag or for want of a fibre along them\n",
                   anatomy.fiberless);
}
