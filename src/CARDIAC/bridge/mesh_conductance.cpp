// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/mesh_conductance.h"

#include "atom.h"
#include "bridge/velocity_limits.h"
#include "comm.h"
#include "engine/cell_map.h"
#include "engine/electrics/territory_rates.h"
#include "error.h"
#include "tissue/fitted_links.h"
#include "util/random.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

using Rates = TerritoryRates;

// So that the order of a sum over ranks cannot change a result.
Rates::Sums summed_over(const Communicator &ranks, Rates &rates,
                        const std::vector<MeshPlace> &sample)
{
  Rates::Sums sums{};
  for (const MeshPlace &place : sample) rates.add_to(sums, place);
  ranks.reduce(sums.data(), Rates::SUMS, MPI_SUM);
  for (double &sum : sums) sum = static_cast<float>(sum);
  return sums;
}

// Finds the skew and the gain at which the sample has both velocities. Returns whether there are
// such. A type of few cells, or mostly at rims, is fitted only along its fibres.
bool calibrate(const Communicator &ranks, Rates &rates, const std::vector<MeshPlace> &sample,
               Rates::Sums &sums)
{
  constexpr double MOST_SKEW = 0.8, FEWEST_CELLS = 30.0;
  double slope = 2.0, last_skew = 0.0, last_miss = 0.0, miss = 0.0;
  for (int round = 0; round < 8; ++round) {
    sums = summed_over(ranks, rates, sample);
    if (sums[Rates::INNER_CELLS] < max(FEWEST_CELLS, 0.5 * sums[Rates::CELLS])) {
      rates.narrow = true;
      sums = summed_over(ranks, rates, sample);
      if (sums[Rates::INNER_CELLS] > 0.5 * sums[Rates::CELLS])
        rates.gain = 1.0 / rates.supply(sums, Rates::ALONG);
      return true;
    }
    miss = std::log(rates.supply(sums, Rates::ALONG) / rates.supply(sums, Rates::ACROSS));
    if (round > 0) slope = std::clamp((miss - last_miss) / (rates.skew - last_skew), 0.05, 4.0);
    const double next = std::clamp(rates.skew - miss / slope, -MOST_SKEW, MOST_SKEW);
    if (abs(miss) < 0.005 || next == rates.skew || round == 7) break;
    last_skew = std::exchange(rates.skew, next);
    last_miss = miss;
  }
  rates.gain = 1.0 / sqrt(rates.supply(sums, Rates::ALONG) * rates.supply(sums, Rates::ACROSS));
  return abs(miss) < 0.08;
}

class MeshFit {
 public:
  MeshFit(LAMMPS *lmp, const Plan &plan, CardiacRecords &records) :
      lmp(lmp), plan(plan), period(records.period()),
      map(records.ranks, records.store.cells, MeshPlace::partners_of(records.store.cells)),
      types(map.collect([](const Cell &cell) { return cell.type; })),
      fillings(map.collect(MeshPlace::filling_of)), first_sum(map.own_slots() + 1, 0),
      masses(map.slots(), 1.0)
  {
    for (int slot = 0; slot < map.own_slots(); ++slot)
      first_sum[slot + 1] =
          first_sum[slot] + (map.cell(slot) ? map.cell(slot)->contacts.size() : 0);
    halves.assign(first_sum.back(), {NAN, 0.0});
  }

  void prepare(int type, const std::function<const Membrane *(int)> &membrane_of)
  {
    double count = 0.0, length = 0.0;
    map.for_each_cell([&](int slot, const Cell &cell) {
      if (cell.type != type || fillings[slot] == 0) return;
      count += 1.0;
      length = max(length, cell.rest_shape.length());
    });
    count = map.ranks.sum(count);
    const Membrane *membrane = count > 0.0 ? membrane_of(type) : nullptr;
    if (!membrane) return;
    capacitances[type] = membrane->shared_capacitance();
    const std::vector<MeshPlace> sample = sample_of(type, count);
    for (int other = 1; other <= lmp->atom->ntypes; ++other)
      if (const auto &wanted = (*plan.junctions)(type, other);
          wanted && wanted->has_velocity() && !fits.count(name_of(type, *wanted)))
        add_fit(type, *wanted, *membrane, sample, map.ranks.most(length));
  }

  // Each cell has a half of each of its links, and sends it to the one that keeps the link.
  void find_halves()
  {
    Communicator::Mail<Half> mail(map.ranks.size());
    map.ranks.together([&] {
      map.for_each_cell([&](int slot, const Cell &cell) {
        if (const auto place = MeshPlace::of(cell)) post_halves(slot, *place, mail);
      });
    });
    for (const auto &part : map.ranks.exchange(std::move(mail)))
      for (const Half &half : part) add_half(half);
  }

  void keep_with_cells()
  {
    const auto places = map.collect([](const Cell &cell) { return cell.rest_position; });
    std::vector<double> totals(map.slots(), 0.0), words;
    map.ranks.together([&] {
      map.for_each_cell([&](int slot, Cell &cell) {
        words = {1.0};
        for (std::size_t n = 0; n < cell.contacts.size(); ++n) {
          const Contact &bond = cell.contacts[n];
          if (n > 0 && bond.neighbour() == cell.contacts[n - 1].neighbour()) continue;
          const int partner = map.find(cell.id + bond.partner, bond.shift);
          const Vec3 apart = shifted(places[partner], bond.shift, period) - places[slot];
          const auto fitted = link_of(slot, partner, bond, apart, halves[first_sum[slot] + n]);
          if (!fitted) continue;
          fitted->append_to(words, bond);
          for (const int end : {slot, partner}) totals[end] += fitted->conductance;
        }
        cell.fix_data.add(FittedLink::key(), words);
      });
    });
    map.add_up(totals);
    weigh_down_slivers(totals);
    map.for_each_cell([&](int slot, Cell &cell) {
      const auto [first, last] = cell.fix_data.range(FittedLink::key());
      *cell.fix_data.find(FittedLink::key(), last - first) = masses[slot];
    });
  }

 private:
  using Name = std::tuple<int, double, double, bool, std::array<double, 2>>;
  struct Half {
    CellId keeper, partner;
    FittedLink link;
  };

  static Name name_of(int type, const JunctionCoefficients &wanted)
  {
    return {type, wanted.along, wanted.across, wanted.diffusive, wanted.sigma};
  }

  Rates *rates_for(int type, int other)
  {
    const auto &wanted = (*plan.junctions)(type, other);
    const auto at = wanted ? fits.find(name_of(type, *wanted)) : fits.end();
    return at == fits.end() ? nullptr : &at->second;
  }

  // A few cells more or less change it by as few.
  std::vector<MeshPlace> sample_of(int type, double count) const
  {
    constexpr double SAMPLE = 2000.0;
    std::vector<MeshPlace> sample;
    map.ranks.together([&] {
      map.for_each_cell([&](int /*slot*/, const Cell &cell) {
        if (cell.type == type && Random(1, cell.id).uniform() * count < SAMPLE)
          if (auto place = MeshPlace::of(cell)) sample.push_back(std::move(*place));
      });
    });
    return sample;
  }

  void add_fit(int type, const JunctionCoefficients &wanted, const Membrane &membrane,
               const std::vector<MeshPlace> &sample, double length)
  {
    constexpr double TRUSTED_SKEW = 0.3;
    const Membrane *key = wanted.diffusive ? nullptr : &membrane;
    if (!laws.count(key)) laws[key] = key ? HopLaw(membrane, true) : HopLaw();
    const auto fresh = [&](double across) {
      return Rates(laws[key], wanted.along * plan.ms, across * plan.ms);
    };
    Rates &rates = fits.emplace(name_of(type, wanted), fresh(wanted.across)).first->second;
    Rates::Sums sums{};
    const char *advice = ", or create_cells with links wide";
    if (!calibrate(map.ranks, rates, sample, sums))
      refuse_ratio(
          wanted, type,
          [&](double across) {
            Rates trial = fresh(across);
            return calibrate(map.ranks, trial, sample, sums);
          },
          advice);
    const auto sigma = source_conductivities(plan, wanted, rates.law.diffusion_time());
    rates.fit_sources(sums, sigma[0], sigma[1]);
    const double hop = Rates::hop_time(sums);
    const bool grown = map.ranks.any(
        std::any_of(sample.begin(), sample.end(), [](auto &p) { return p.node < 0; }));
    if (!wanted.diffusive) warn_if_coarse(lmp, type, hop, grown ? length : 0.0);
    if (lmp->comm->me != 0) return;
    utils::logmesg(lmp,
                   "CARDIAC: type {} gets a conductance for each junction; its sources have {:.3g} "
                   "and {:.3g} S/m\n",
                   type, 1e-3 * plan.um * sigma[0], 1e-3 * plan.um * sigma[1]);
    if (abs(rates.skew) > TRUSTED_SKEW)
      lmp->error->warning(FLERR,
                          "The links of type {} hardly suit a ratio of {:.3g} between its "
                          "velocities, which may err by over 5%. Use {} cells{}",
                          type, wanted.along / wanted.across,
                          rates.skew < 0.0 ? "shorter" : "longer", advice);
  }

  void work_out(Rates &rates, const Cell &cell, const MeshPlace &place)
  {
    rates.work_out(place);
    if (place.crossing < 0.0 || rates.law.is_diffusion()) return;
    const Rates *other = &rates;
    for (const auto &neighbour : place.neighbours)
      if (const int at = map.find(cell.id + neighbour.partner); neighbour.bridge > 0.0 && at >= 0)
        other = rates_for(types[at], types[at]);
    if (other) rates.keep_up_with(place, other->along, other->across);
  }

  void post_halves(int slot, const MeshPlace &place, Communicator::Mail<Half> &mail)
  {
    const Cell &cell = *map.cell(slot);
    Rates *last = rates_for(cell.type, cell.type);
    if (last) work_out(*last, cell, place);
    if (last) masses[slot] = last->mass;
    const double depth = place.dimension == 2 ? 2.0 * cell.rest_shape.radius : 1.0;
    for (std::size_t n = 0; n < place.neighbours.size(); ++n) {
      const CellId other = cell.id + place.neighbours[n].partner;
      const int at = map.find(other);
      Rates *rates = at >= 0 && at != slot && fillings[at] == fillings[slot]
                         ? rates_for(cell.type, types[at])
                         : nullptr;
      if (!rates) continue;
      if (std::exchange(last, rates) != rates) work_out(*rates, cell, place);
      const Half half{
          std::min(other, cell.id),
          std::abs(other - cell.id),
          {0.5 * capacitances[cell.type] * rates->rates[n], 0.5 * depth * rates->sources[n]}};
      if (other < cell.id && at >= map.own_slots())
        mail[map.owner(at)].push_back(half);
      else
        add_half(half);
    }
  }

  void add_half(const Half &half)
  {
    const int slot = map.find(half.keeper);
    const std::vector<Contact> &bonds = map.cell(slot)->contacts;
    const auto bond = std::find_if(bonds.begin(), bonds.end(), [&](const Contact &c) {
      return c.partner == half.partner && c.shift == Shift{};
    });
    if (bond == bonds.end()) return;
    FittedLink &sum = halves[first_sum[slot] + (bond - bonds.begin())];
    sum = {(std::isnan(sum.conductance) ? 0.0 : sum.conductance) + half.link.conductance,
           sum.source + half.link.source};
  }

  std::optional<FittedLink> link_of(int slot, int partner, const Contact &bond, const Vec3 &apart,
                                    const FittedLink &sum)
  {
    if (!std::isnan(sum.conductance)) return sum;
    if (fillings[slot] == 0 && fillings[partner] == 0) return {};
    const bool own = fillings[slot] != 0;
    const int type = types[own ? slot : partner];
    const Rates *rates = rates_for(type, types[own ? partner : slot]);
    if (!rates) return {};
    if (fillings[slot] == fillings[partner] && bond.shift == Shift{}) return FittedLink{0.0, 0.0};
    const Vec3 &axis = map.cell(slot)->rest_axis;
    const Vec3 offset{apart.dot(axis), apart.cross(axis).norm(), 0.0};
    return FittedLink{capacitances[type] * rates->lone_rate(offset), 0.0};
  }

  // A few tiny territories must not set the step. They get more mass, if that adds hardly any.
  void weigh_down_slivers(const std::vector<double> &totals)
  {
    constexpr double MOST_ADDED = 0.002, STABLE = 0.7;
    std::vector<double> needed(map.own_slots(), 0.0);
    double sums[2] = {};
    map.for_each_cell([&](int slot, const Cell &cell) {
      if (fillings[slot] == 0 || !capacitances.count(cell.type)) return;
      needed[slot] = totals[slot] * plan.cell_step() / (STABLE * capacitances[cell.type]);
      sums[0] += masses[slot];
      sums[1] += max(needed[slot] - masses[slot], 0.0);
    });
    map.ranks.reduce(sums, 2, MPI_SUM);
    for (int slot = 0; slot < map.own_slots() && sums[1] < MOST_ADDED * sums[0]; ++slot)
      masses[slot] = max(masses[slot], needed[slot]);
  }

  LAMMPS *lmp;
  const Plan &plan;
  const Vec3 period;
  const CellMap map;
  const std::vector<int> types;
  const std::vector<CellId> fillings;
  std::map<const Membrane *, HopLaw> laws;
  std::map<Name, Rates> fits;
  std::map<int, double> capacitances;
  // Of the halves, at the first contact of each link. The conductance is NaN where there is none.
  std::vector<std::size_t> first_sum;
  std::vector<FittedLink> halves;
  std::vector<double> masses;
};

}    // namespace

std::array<double, 2> LAMMPS_NS::source_conductivities(const Plan &plan,
                                                       const JunctionCoefficients &wanted,
                                                       double diffusion_time)
{
  if (wanted.sigma[0] > 0.0) return wanted.sigma;
  const double factor = plan.volume_capacitance() * diffusion_time * square(plan.ms);
  return {factor * square(wanted.along), factor * square(wanted.across)};
}

void LAMMPS_NS::fit_mesh_junctions(LAMMPS *lmp, Plan &plan, CardiacRecords &records,
                                   const std::function<const Membrane *(int)> &membrane_of)
{
  const std::vector<Cell> &cells = records.store.cells;
  if (!records.ranks.any(std::any_of(cells.begin(), cells.end(), MeshPlace::is_kept))) return;
  MeshFit fit(lmp, plan, records);
  for (int type = 1; type <= lmp->atom->ntypes; ++type) {
    bool wanted = false;
    for (int other = 1; other <= lmp->atom->ntypes; ++other)
      if (const auto &given = (*plan.junctions)(type, other))
        wanted = wanted || given->has_velocity();
    if (wanted) fit.prepare(type, membrane_of);
  }
  fit.find_halves();
  fit.keep_with_cells();
  plan.fitted_links = true;
  plan.fix_keys.push_back(FittedLink::key());
}
