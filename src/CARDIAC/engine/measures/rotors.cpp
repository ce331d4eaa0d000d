// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/measures/rotors.h"

#include "engine/electrics/junctions.h"
#include "tissue/origin.h"

namespace Cardiac {
namespace {

struct CutLink {
  std::array<int, 2> slots;    // of a front, the excited one first
  enum Cut { FRONT, BACK, NONE } cut;
};

std::vector<CutLink> cut_links(Engine &engine, const std::vector<PhasePoint> &phases)
{
  std::vector<CutLink> found;
  const auto *junctions = engine.find<Junctions>();
  engine.links.for_each([&](int row, int slot, const Link &link) {
    const PhasePoint &a = phases[slot], &b = phases[link.partner];
    if (std::isnan(a.now + b.now) || engine.links.bond(slot, link).shift != Shift{} ||
        (junctions && !junctions->is_in_tissue(row, slot, link)))
      return;
    CutLink &own = found.emplace_back(CutLink{{slot, link.partner}, CutLink::NONE});
    if ((a.now > 0.0) == (b.now > 0.0)) return;
    const double before = a.before + (b.before - a.before) * a.now / (a.now - b.now);
    own.cut = before < 0.0 ? CutLink::FRONT : CutLink::BACK;
    if (b.now > 0.0) std::swap(own.slots[0], own.slots[1]);
  });
  return found;
}

// Bits for the front and the back, in the slots that are within LOOP_REACH links of them.
std::vector<int> nearby_cuts(const CellMap &map, const std::vector<CutLink> &links)
{
  std::vector<int> near(map.slots(), 0);
  for (int round = 0; round <= LOOP_REACH; ++round) {
    const std::vector<int> before = near;
    for (const auto &[slots, cut] : links)
      for (const int end : {0, 1})
        near[slots[end]] |= before[slots[1 - end]] | (cut == CutLink::NONE ? 0 : 1 << cut);
    map.reverse(near, [](int &own, int part) { own |= part; });
    map.forward(near);
  }
  return near;
}

}    // namespace

std::vector<Singularity> singularities_in(Engine &engine, std::vector<PhasePoint> phases)
{
  const CellMap &map = engine.records(Aspect::POSITIONS);
  map.forward(phases);
  const std::vector<CutLink> links = cut_links(engine, phases);
  const std::vector<int> near = nearby_cuts(map, links);
  const auto places = map.collect([](const Cell &cell) { return cell.body.position; });
  const auto ups = map.collect([](const Cell &cell) {
    return Origin::of(cell).wall > 0.0 ? cell.body.axis.cross(cell.body.frame().side) : Vec3{};
  });
  std::vector<PhaseLink> own;
  for (const auto &[slots, cut] : links)
    if (const auto [a, b] = slots; near[a] == 3 && near[b] == 3)
      own.push_back(
          {{map.id(a), map.id(b)}, {places[a], places[b]}, ups[a], cut == CutLink::FRONT});
  return find_singularities(map.ranks.gather(own));
}

void follow_tracks(Engine &engine, FixKey key, double reach, std::vector<Singularity> &found)
{
  struct Mark {
    Singularity::Point point;
    double signed_track;
  };
  std::vector<Mark> marks;
  double last = 0.0;
  engine.for_each_fix_data(key, TRACK_WORDS,
                           [&](int /*slot*/, const Cell &cell, const double *kept) {
                             last = max(last, kept[0]);
                             if (kept[1] != 0.0)
                               marks.push_back({{cell.id, cell.body.position}, kept[1]});
                           });
  last = engine.map.ranks.most(last);
  std::vector<Singularity> earlier;
  for (const auto &[point, track] : engine.map.ranks.gather(marks))
    earlier.push_back({{point}, track < 0.0 ? -1 : 1, abs(track)});
  continue_tracks(found, earlier, reach, last);
  std::map<CellId, double> ends;
  for (const Singularity &own : found)
    for (const Singularity::Point &point : own.points) ends[point.cell] = own.charge * own.track;
  engine.for_each_fix_data(key, TRACK_WORDS, [&](int /*slot*/, const Cell &cell, double *kept) {
    kept[0] = last;
    kept[1] = ends.count(cell.id) ? ends[cell.id] : 0.0;
  });
}

}    // namespace Cardiac
