// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/platelet_boundary.h"

#include "comm.h"
#include "common/lammps_access.h"
#include "domain.h"
#include "flow/survey.h"
#include "region.h"

using namespace LAMMPS_NS;
using namespace Platelet;
using Cardiac::Failure;

namespace {

void check_room_to_recycle(const Flow &flow)
{
  const Bounds &mesh = flow.mesh.bounds();
  if (!flow.box().holds(mesh.low) || !flow.box().holds(mesh.high))
    throw Failure("'outlet recycle' needs the whole mesh in the box, but it has ", described(mesh));
}

}    // namespace

PlateletBoundary::PlateletBoundary(LAMMPS *lmp, const PlateletOptions &options) :
    Pointers(lmp), options(options)
{
  if (options.open_faces) names.faces = *options.open_faces;
}

void PlateletBoundary::survey(const Flow &flow, const Series &series)
{
  if (options.recycle) check_room_to_recycle(flow);
  find_sides(flow);
  find_region();
  check_names(flow);
  if (comm->me != 0) return;
  const std::string openings = described(find_openings(flow, boundary, series.snapshots_read()));
  if (openings != logged)
    utils::logmesg(lmp, "Openings of {}, {}; all other sides are walls:\n{}", options.flow_file,
                   flow.named ? "as named" : "by its velocity", openings);
  logged = openings;
}

void PlateletBoundary::find_sides(const Flow &flow)
{
  std::vector<double> faces;
  for (const Span &span : {flow.across_x, flow.across_y})
    faces.insert(faces.end(), {span.periodic ? span.low : 0.0, span.periodic ? span.high : 0.0});
  if (faces == periodic_faces) return;
  periodic_faces = faces;
  const auto first_of = [&](bigint rank) {
    return static_cast<int>(rank * flow.mesh.size() / comm->nprocs);
  };
  boundary = Cardiac::Communicator(world).gather(
      boundary_of(flow, first_of(comm->me), first_of(comm->me + 1)));
}

// Threads ask the region, which is safe only if it never changes.
void PlateletBoundary::find_region()
{
  if (options.open_region.empty()) return;
  Region *region = domain->get_region_by_id(options.open_region);
  if (!region) throw Failure(LammpsAccess::no_such(*lmp, "region", options.open_region));
  if (region->dynamic_check())
    throw Failure("the region of the openings, ", region->id, ", must not move or change");
  region->prematch();
  const double z = 0.5 * (domain->boxlo[2] + domain->boxhi[2]);
  names.region = [region, z](const Spot &at) { return region->match(at.x, at.y, z) != 0; };
}

// A name that opens nothing would silently leave a wall.
void PlateletBoundary::check_names(const Flow &flow) const
{
  const auto check = [&](const NamedOpenings &one, const std::string &name) {
    Flow alone = flow;
    alone.named = &one;
    if (find_openings(alone, boundary, {flow.instant.before}).empty())
      throw Failure("'openings ", name, "' has no part of the flow's boundary in it. The mesh has ",
                    described(flow.mesh.bounds()));
  };
  if (names.region) check({{}, names.region}, "region " + options.open_region);
  for (const Face face : {XLO, XHI, YLO, YHI}) {
    NamedOpenings one;
    one.faces[face] = true;
    if (names.faces[face]) check(one, FACE_NAMES[face]);
  }
}
