// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/ablation.h"

#include "atom.h"
#include "comm.h"
#include "create/scarring.h"
#include "engine/surroundings.h"
#include "tissue/mesh_place.h"
#include "tissue/origin.h"
#include "util/point_list.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

constexpr std::size_t MOST_PATH_POINTS = 10000;

// It is least at an end of one, or where the lines through them are nearest.
double distance_between(const Vec3 &a, const Vec3 &b, const Vec3 &c, const Vec3 &d)
{
  const Vec3 normal = (b - a).cross(d - c);
  const double share =
      normal.norm() > 0.0 ? (c - a).cross(d - c).dot(normal) / normal.dot(normal) : 0.0;
  double least = HUGE_VAL;
  for (const Vec3 &point : {a, b, a + (b - a) * std::clamp(share, 0.0, 1.0)})
    least = min(least, (nearest_between(c, d, point) - point).norm());
  for (const Vec3 &point : {c, d})
    least = min(least, (nearest_between(a, b, point) - point).norm());
  return least;
}

}    // namespace

CardiacAblation::CardiacAblation(LAMMPS *lmp, CardiacArgs &args) :
    Pointers(lmp), group(args.group_bit()), style(args.choice("style", {"line", "ring", "tag"}))
{
  if (style == "tag")
    tag = static_cast<int>(args.integer("the tag", -MAXSMALLINT, MAXSMALLINT));
  else
    read_path(args);
  if (args.more()) {
    args.choice("keyword", {"type"});
    type = static_cast<int>(args.integer("the new type", 1, atom->ntypes));
  }
  args.finish();
}

void CardiacAblation::read_path(CardiacArgs &args)
{
  radius = args.positive("the radius");
  if (args.peek() == "file") {
    args.word("keyword");
    const std::string file = args.word("the file of points");
    args.checking([&] {
      for (const ListedPoints &line : read_point_list(args.file_text(file), file, 1))
        path.push_back(Vec3::of(line.points[0].data()));
    });
  } else {
    do path.push_back({args.number("x"), args.number("y"), args.number("z")});
    while (args.more() && args.peek() != "type");
  }
  if (path.size() > MOST_PATH_POINTS)
    args.fail(message("there are over ", MOST_PATH_POINTS, " points"));
  if (style == "ring" && path.size() < 3) args.fail("a ring takes at least three points");
  if (style == "ring" || path.size() == 1) path.push_back(path.front());
}

// Each goes into the plane of the nearest cell, if that is of a wall.
std::vector<Vec3> CardiacAblation::onto_wall(const CellMap &map, std::vector<Vec3> points) const
{
  struct Nearest {
    double distance = HUGE_VAL;
    CellId id = 0;
    Vec3 point;
    bool operator<(const Nearest &o) const
    {
      return std::tie(distance, id) < std::tie(o.distance, o.id);
    }
  };
  std::vector<Nearest> own(points.size());
  map.for_each_cell([&](int /*slot*/, const Cell &cell) {
    for (std::size_t n = 0; n < points.size() && (cell.groups & group); ++n) {
      const Vec3 apart = points[n] - cell.body.position;
      Nearest here{apart.dot(apart), cell.id, points[n]};
      if (!(here < own[n])) continue;
      const Vec3 up = cell.body.axis.cross(cell.body.frame().side);
      if (Origin::of(cell).thickness(cell.body.shape) > 0.0)
        here.point = points[n] - up * up.dot(apart);
      own[n] = here;
    }
  });
  const std::vector<Nearest> all = map.ranks.gather(own);
  for (std::size_t n = 0; n < all.size(); ++n)
    own[n % own.size()] = std::min(own[n % own.size()], all[n]);
  for (std::size_t n = 0; n < points.size(); ++n)
    if (own[n].id != 0) points[n] = own[n].point;
  return points;
}

// A chord leaves a curved wall, so each is halved and its middle put back on the wall, until it is
// no longer than two cells or the radius.
void CardiacAblation::lay_on_wall(const CellMap &map, double length)
{
  for (int round = 0; round < 7 && path.size() < MOST_PATH_POINTS; ++round) {
    std::vector<Vec3> middles;
    std::vector<std::ptrdiff_t> places;
    for (auto end = path.end() - 1; end != path.begin(); --end) {
      if ((*end - end[-1]).norm() <= max(2.0 * length, radius)) continue;
      middles.push_back((*end + end[-1]) * 0.5);
      places.push_back(end - path.begin());
    }
    middles = onto_wall(map, middles);
    for (std::size_t n = 0; n < middles.size(); ++n)
      path.insert(path.begin() + places[n], middles[n]);
  }
}

bool CardiacAblation::is_hit(const Vec3 &from, const Vec3 &to) const
{
  bool hit = false;
  tree.search(from, [&](int n) {
    return hit = distance_between(from, to, path[n], path[n + 1]) <= radius;
  });
  return hit;
}

void CardiacAblation::apply(CardiacRecords &records)
{
  const Communicator &ranks = records.ranks;
  const CellMap map(ranks, records.store.cells, records.foreign_cells());
  Cardiac::Memory host;
  const Links links(host, map);
  const auto places = map.collect([](const Cell &cell) { return cell.body.position; });
  const auto groups = map.collect([](const Cell &cell) { return cell.groups; });
  const auto far_end = [&](int slot, const Link &link) {
    return shifted(places[link.partner], links.bond(slot, link).shift, records.period());
  };
  double longest[2] = {};    // cell and link
  map.for_each_cell([&](int /*slot*/, const Cell &cell) {
    longest[0] = max(longest[0], cell.body.shape.length());
  });
  links.for_each([&](int /*row*/, int slot, const Link &link) {
    longest[1] = max(longest[1], (far_end(slot, link) - places[slot]).norm());
  });
  ranks.reduce(longest, 2, MPI_MAX);
  if (longest[1] == 0.0) throw Failure("there are no junctions; use create_contacts first");
  if (!path.empty()) lay_on_wall(map, longest[0]);
  std::vector<Bounds> boxes(path.empty() ? 0 : path.size() - 1);
  for (std::size_t n = 0; n < boxes.size(); ++n)
    for (const double margin : {-radius - longest[1], radius + longest[1]})
      for (const Vec3 &end : {path[n], path[n + 1]})
        boxes[n].add(end + Vec3{margin, margin, margin});
  tree = BoxTree(boxes);

  std::vector<int> struck(map.slots(), 0);
  ranks.together([&] {
    map.for_each_cell([&](int slot, const Cell &cell) {
      const auto place = style == "tag" ? MeshPlace::of(cell) : std::nullopt;
      struck[slot] =
          (cell.groups & group) && (place ? place->tag == tag : is_hit(places[slot], places[slot]));
    });
  });
  map.forward(struck);
  // A junction that crosses the lesion goes too, so that one narrower than a cell still blocks.
  std::int64_t cut = 0, hit = 0;
  links.for_each([&](int /*row*/, int slot, const Link &link) {
    if (!struck[slot] && !struck[link.partner] &&
        !((groups[slot] & groups[link.partner] & group) &&
          is_hit(places[slot], far_end(slot, link))))
      return;
    ++hit;
    cut += links.any_is(slot, link, &Contact::insulated) ? 0 : 1;
    std::for_each_n(&map.cell(slot)->contacts[link.first], link.count,
                    [](Contact &c) { c.insulated = true; });
  });
  if (ranks.count(hit) == 0)
    throw Failure(
        style == "tag"
            ? message("no cell of the group is from tag ", tag, " of a mesh")
            : "no cell of the group is within the radius. Are the points in the deck's units?");
  if (type > 0) change_types(lmp, records, map, struck, type);
  report(map, links, struck, ranks.count(cut));
}

void CardiacAblation::report(const CellMap &map, const Links &links, const std::vector<int> &struck,
                             std::int64_t cut) const
{
  UnionFind sets(map.slots());
  std::vector<double> joined(map.slots(), 0.0);
  links.for_each([&](int /*row*/, int slot, const Link &link) {
    if (links.any_is(slot, link, &Contact::insulated)) return;
    sets.join(slot, link.partner);
    joined[slot] = joined[link.partner] = 1.0;
  });
  map.add_up(joined);
  const std::vector<CellId> lowest = lowest_connected(map, sets);
  std::int64_t cells = 0, pieces = 0;
  map.for_each_cell([&](int slot, const Cell &cell) {
    cells += struck[slot];
    pieces += lowest[slot] == cell.id && joined[slot] > 0.0 ? 1 : 0;
  });
  cells = map.ranks.count(cells);
  pieces = map.ranks.count(pieces);
  if (comm->me == 0)
    utils::logmesg(lmp, "Ablated {} cells and {} junctions; those left join {} piece(s)\n", cells,
                   cut, pieces);
}
