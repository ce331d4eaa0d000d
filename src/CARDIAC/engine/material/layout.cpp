// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/material/layout.h"

#include "engine/material/balance.h"
#include "material/territory.h"
#include "tissue/seam.h"
#include "util/random.h"

#include <cstring>
#include <numeric>
#include <utility>

namespace Cardiac {
namespace {

// A new method of layout needs a new number, so that stored records are worked out again.
constexpr std::uint64_t LAYOUT_METHOD = 1;

// In a lattice, a stencil has the cells that share a face or an edge.
constexpr double STENCIL_REMOTENESS = 2.3;
constexpr double LARGE_FACE = 0.04;    // of all that a cell shares
// A stencil grows until its spread_of is good.
constexpr double GOOD_SPREAD = 0.1, LEAST_SPREAD = 0.01;

std::uint64_t rest_hash(const Cell &cell, bool with_bonds)
{
  std::uint64_t hash = LAYOUT_METHOD;
  const auto mix = [&](double value) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    hash = Random(hash, bits).bits();
  };
  mix(static_cast<double>(cell.id));
  mix(cell.rest_shape.length());
  for (int i = 0; i < 3; ++i) mix(cell.rest_position[i] + 0.0);    // which makes a zero positive
  for (int i = 0; i < 3; ++i) mix(cell.rest_axis[i] + 0.0);
  for (const Contact &contact : cell.contacts)
    if (with_bonds) mix(static_cast<double>(contact.partner));
  return hash;
}

// A record has no side at rest, so that of a cell that has moved is the one that was kept, or
// follows from the shortest turn back.
Vec3 side_at_rest(const Cell &cell)
{
  const Vec3 &axis = cell.body.axis, &rest = cell.rest_axis, side = cell.body.frame().side;
  if (!cell.body.shape.solid) return level_side(rest);
  const Vec3 kept = SiteRecord::of(cell).side;
  if ((cell.body.position - cell.rest_position).norm() > 0.0 && kept.cross(rest).norm() > 0.999)
    return kept;
  if (axis.dot(rest) < -0.999) return level_side(rest);
  return side - (axis + rest) * (side.dot(rest) / (1.0 + axis.dot(rest)));
}

Vec3 period_at_rest(const Communicator &ranks, const std::vector<Cell> &cells, Vec3 period)
{
  std::array<double, 3> noted{};
  for (const Cell &cell : cells) {
    const Vec3 own = Seam::period_of(cell);
    for (int i = 0; i < 3; ++i) noted[i] = max(noted[i], own[i]);
  }
  ranks.reduce(noted.data(), 3, MPI_MAX);
  for (int i = 0; i < 3; ++i)
    if (noted[i] > 0.0 && period[i] > 0.0) period[i] = noted[i];
  return period;
}

// Whether a cell lies on top of a wall's cell, or steeply beside it.
bool is_off_the_wall(const Site &site, const Nearby &other)
{
  const Vec3 seen = site.to_frame(other.offset);
  return remoteness(site, other) < STENCIL_REMOTENESS && abs(seen.x) < 0.6 * site.shape.length() &&
         abs(seen.z) > max(0.5 * abs(seen.y), 0.8 * site.shape.radius);
}

// A cell's Origin::faces, in a form that can be sent.
struct Faces {
  std::array<HalfSpace, Origin::MOST_FACES> list;
  std::size_t count;
};

// A face is no boundary where tissue adjoins it, or a periodic image does. Far along a curved face,
// the cell's own tissue may be beyond it too.
bool is_bridged(const Site &site, const HalfSpace &face, const Nearby &other, const Faces &theirs)
{
  const double radius = site.shape.radius;
  const Vec3 middle = site.to_frame(other.offset);
  const double aside = middle.dot(middle) - square(middle.dot(face.normal));
  if (face.beyond(middle) > 0.5 * radius + aside / (12.0 * radius)) return true;
  return face.beyond(middle) > 0.0 &&
         std::any_of(theirs.list.begin(), theirs.list.begin() + theirs.count, [&](auto &opposite) {
           return (other.site->frame * opposite.normal).dot(site.frame * face.normal) < -0.9;
         });
}

class MaterialLayout {
 public:
  MaterialLayout(const CellMap &own, const Vec3 &period) :
      period(period), near(own, period), map(near.map), sites(map.collect([](const Cell &cell) {
        SiteRecord blank;
        blank.side = side_at_rest(cell);
        return blank.site(cell);
      })),
      faces(map.collect([](const Cell &cell) {
        const Origin origin = Origin::of(cell);
        Faces kept{{}, origin.faces.size()};
        std::copy(origin.faces.begin(), origin.faces.end(), kept.list.begin());
        return kept;
      })),
      stencils(map.own_slots()), exposures(map.own_slots()), exposed_areas(map.own_slots())
  {
  }

  void run(double signature)
  {
    refuse_mixture();
    refuse_layers();
    survey_all();
    faces = {};
    map.forward(sites);
    make_mutual(map, stencils);
    balance_sites(map, sites, stencils, exposures, period);
    map.ranks.together([&] {
      map.for_each_cell([&](int slot, Cell &cell) {
        const Site &site = sites[slot];
        const Matrix moment = site.frame * exposures[slot].moment * site.frame.transposed();
        SiteRecord{signature,
                   site.volume,
                   exposed_areas[slot],
                   site.frame.s,
                   site.point,
                   site.multiplier,
                   site.frame * exposures[slot].area,
                   {moment.f.x, moment.s.y, moment.n.z},
                   stencils[slot]}
            .keep_with(cell);
      });
    });
  }

 private:
  void refuse_mixture() const
  {
    std::array<double, 2> lowest{HUGE_VAL, HUGE_VAL};
    map.for_each_cell([&](int slot, const Cell &cell) {
      double &of_kind = lowest[sites[slot].rank() - 2];
      of_kind = min(of_kind, static_cast<double>(cell.id));
    });
    map.ranks.reduce(lowest.data(), 2, MPI_MIN);
    if (max(lowest[0], lowest[1]) < HUGE_VAL)
      throw Failure("cell ", static_cast<CellId>(lowest[0]), " is in a thin wall and cell ",
                    static_cast<CellId>(lowest[1]),
                    " is in a volume, but pair style cardiac/material takes only one of the two");
  }

  // A real wall has folds, so only most of a sample count.
  void refuse_layers() const
  {
    constexpr CellId SAMPLED = 7;
    std::array<double, 2> counts{};
    map.for_each_cell([&](int slot, const Cell &cell) {
      const Site &site = sites[slot];
      if (site.rank() == 3 || !site.shape.solid || cell.id % SAMPLED != 1) return;
      const auto nearby = seen_from(slot, near.around(slot, false), map, sites, period);
      const auto is_off = [&](const Nearby &other) { return is_off_the_wall(site, other); };
      counts[std::any_of(nearby.begin(), nearby.end(), is_off) ? 1 : 0] += 1.0;
    });
    map.ranks.reduce(counts.data(), 2, MPI_SUM);
    if (counts[1] > 3.0 * counts[0])
      throw Failure(
          "a thin wall must be one layer of cells, from a surface mesh or in the xy plane, "
          "and can be turned only after create_contacts. For several layers, leave out the "
          "keyword wall of create_cells");
  }

  std::vector<HalfSpace> true_faces(int slot, const std::vector<Nearby> &nearby) const
  {
    std::vector<HalfSpace> found(faces[slot].list.begin(),
                                 faces[slot].list.begin() + faces[slot].count);
    for (const Nearby &other : nearby) {
      if (found.empty() || remoteness(sites[slot], other) > STENCIL_REMOTENESS) continue;
      const auto bridged = [&](const HalfSpace &face) {
        return is_bridged(sites[slot], face, other, faces[other.site - sites.data()]);
      };
      found.erase(std::remove_if(found.begin(), found.end(), bridged), found.end());
    }
    return found;
  }

  // Whatever the ranks, a failure names the cell with the lowest ID.
  void survey_all()
  {
    CellId last = 0;
    try {
      map.for_each_cell([&](int slot, const Cell &cell) {
        last = cell.id;
        survey(slot);
      });
    } catch (const Failure &failure) {
      map.ranks.agree(failure.what(), static_cast<double>(last));
    }
    map.ranks.agree("");
  }

  void survey(int slot)
  {
    Site &site = sites[slot];
    Neighbours ring = near.around(slot, false);
    std::vector<Nearby> nearby = seen_from(slot, ring, map, sites, period);
    if (spread_of(site, nearby) < GOOD_SPREAD) {
      ring = near.around(slot, true);
      nearby = seen_from(slot, ring, map, sites, period);
    }
    const Territory territory = surveyor.measure(site, true_faces(slot, nearby), nearby);
    choose_stencil(slot, ring, nearby, territory.shared_area);
    if (!(territory.volume > 0.0))
      throw Failure("cell ", map.id(slot), " has no room of its own in the material");
    site.volume = territory.volume;
    exposures[slot] = {territory.exposed, territory.exposed_moment};
    exposed_areas[slot] = territory.exposed_area;
    // The midpoint rule errs only at the surface, as Euler and Maclaurin's formula shows. Moving
    // the points there by this much cancels that, which gives a thin body its bending stiffness.
    const Vec3 sizes{site.shape.length(), 2.0 * site.shape.radius, 2.0 * site.shape.radius};
    for (int i = 0; i < site.rank(); ++i)
      site.point[i] = territory.centroid[i] + square(sizes[i]) * territory.exposed[i] /
                                                  (24.0 * max(site.volume, site.shape.content()));
  }

  void choose_stencil(int slot, const Neighbours &ring, const std::vector<Nearby> &nearby,
                      const std::vector<double> &shared_area)
  {
    const Site &site = sites[slot];
    const double large = LARGE_FACE * std::accumulate(shared_area.begin(), shared_area.end(), 0.0);
    std::vector<std::pair<double, std::size_t>> order(nearby.size());
    for (std::size_t n = 0; n < nearby.size(); ++n)
      order[n] = {shared_area[n] > large ? 0.0 : remoteness(site, nearby[n]), n};
    std::sort(order.begin(), order.end());
    std::vector<Nearby> chosen;
    double last = STENCIL_REMOTENESS;
    for (const auto &[distance, n] : order) {
      if (distance > 1.001 * last && static_cast<int>(chosen.size()) >= 2 * site.rank() &&
          spread_of(site, chosen) > GOOD_SPREAD)
        break;
      last = max(last, distance);
      chosen.push_back(nearby[n]);
      stencils[slot].push_back(ring[n]);
    }
    std::sort(stencils[slot].begin(), stencils[slot].end());
    if (spread_of(site, chosen) > LEAST_SPREAD) return;
    throw Failure(
        "cell ", map.id(slot), " has too few neighbours for pair style cardiac/material: ", "the ",
        chosen.size(), " nearby that bonds connect it to do not span ",
        site.rank() == 2 ? "a plane" : "space",
        ". Widen the gap of create_contacts, or delete the cell",
        site.rank() == 2 ? "" : ". A single layer needs the keyword wall of create_cells");
  }

  const Vec3 period;
  const Neighbourhood near;
  const CellMap &map;
  std::vector<Site> sites;
  std::vector<Faces> faces;
  std::vector<Neighbours> stencils;
  std::vector<Exposure> exposures;
  std::vector<double> exposed_areas;
  Surveyor surveyor;
};

}    // namespace

// A sum, so that the order of the cells does not matter.
double rest_signature(const Communicator &ranks, const std::vector<Cell> &cells, int group,
                      bool with_bonds)
{
  constexpr std::uint64_t MASK = (std::uint64_t(1) << 44U) - 1;
  std::uint64_t sum = 0;
  for (const Cell &cell : cells)
    if (cell.groups & group) sum += rest_hash(cell, with_bonds);
  sum = static_cast<std::uint64_t>(ranks.count(static_cast<std::int64_t>(sum & MASK)));
  return static_cast<double>(sum & MASK);
}

bool lay_out_material(const Communicator &ranks, std::vector<Cell> &cells, Plan &plan)
{
  const Vec3 period = plan.material->period = period_at_rest(ranks, cells, plan.period);
  const CellMap own(ranks, cells);
  const double signature = rest_signature(ranks, cells, ~0, true);
  const auto outdated = [&](const Cell &cell) {
    return SiteRecord::of(cell).signature != signature;
  };
  if (ranks.any(std::any_of(cells.begin(), cells.end(), outdated)))
    MaterialLayout(own, period).run(signature);
  bool weighed = false;
  for (Cell &cell : cells) {
    const double density = Origin::of(cell).density;
    const double mass =
        SiteRecord::of(cell).volume * (density > 0.0 ? density : plan.material->density);
    weighed = std::exchange(cell.body.mass, mass) != mass || weighed;
  }
  return ranks.any(weighed);
}

}    // namespace Cardiac
