// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/scarring.h"

#include "atom.h"
#include "comm.h"
#include "tissue/fibrosis.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

void CardiacScarring::run(int narg, char **arg)
{
  const std::string who = "create_fibrosis";
  CardiacTissue &tissue = CardiacTissue::in_box(lmp, who);
  CardiacArgs args(lmp, who, narg, arg);
  read(args);
  args.checking([&] {
    records = &tissue.survey();
    const CellMap map(records->ranks, records->store.cells, records->foreign_cells());
    if (pattern == "interstitial")
      remove_junctions(map);
    else
      replace_cells(map);
  });
  CardiacTissue::outdate_plan(lmp);
}

void CardiacScarring::read(CardiacArgs &args)
{
  group_bit = args.group_bit();
  pattern = args.choice("pattern", {"diffuse", "patchy", "interstitial"});
  fraction = args.non_negative("the fraction");
  if (fraction > 1.0) args.fail(fmt::format("the fraction is from 0 to 1, not {}", fraction));
  seed = args.integer("the seed", 1, MAXSMALLINT);
  if (pattern != "interstitial")
    type = static_cast<int>(args.integer("the new type", 1, atom->ntypes));
  if (pattern != "diffuse") lengths.x = lengths.y = lengths.z = args.positive("the length");
  if (pattern == "patchy" && args.more()) lengths.y = args.positive("the length in y");
  args.finish();
}

double CardiacScarring::cutoff(const std::vector<double> &scores, const char *things) const
{
  const auto count_up_to = [&](double limit) {
    return records->ranks.count(
        std::count_if(scores.begin(), scores.end(), [&](double s) { return s <= limit; }));
  };
  double low = -100.0, high = 100.0;    // beyond any score
  const std::int64_t all = count_up_to(high),
                     wanted = std::llround(fraction * static_cast<double>(all));
  if (all == 0) throw Failure("the group has no ", things);
  for (int halving = 0; halving < 64; ++halving) {
    const double middle = 0.5 * (low + high);
    (count_up_to(middle) >= wanted ? high : low) = middle;
  }
  const std::int64_t struck = count_up_to(high);
  if (comm->me == 0) utils::logmesg(lmp, "Fibrosis strikes {} of {} {}\n", struck, all, things);
  return high;
}

void CardiacScarring::replace_cells(const CellMap &map)
{
  std::optional<PatchField> patches;
  if (pattern == "patchy") patches.emplace(lengths, records->period(), seed);
  std::vector<double> scores(map.slots(), HUGE_VAL);
  map.for_each_cell([&](int slot, const Cell &cell) {
    if (cell.groups & group_bit)
      scores[slot] = patches ? patches->at(cell.rest_position) : diffuse_score(cell, seed);
  });
  const double highest = cutoff(scores, "cells");
  std::vector<int> struck(map.slots());
  std::transform(scores.begin(), scores.end(), struck.begin(),
                 [&](double s) { return s <= highest; });
  change_types(lmp, *records, map, std::move(struck), type);
}

void LAMMPS_NS::change_types(LAMMPS *lmp, CardiacRecords &records, const CellMap &map,
                             std::vector<int> struck, int type)
{
  map.for_each_cell([&](int slot, Cell &cell) {
    if (!struck[slot] || cell.type == type) return;
    cell.layout = nullptr;    // its state was a myocyte's
    cell.values.clear();
  });
  map.forward(struck);
  const Atom &atom = *lmp->atom;
  for (int i = 0; i < atom.nlocal; ++i)
    if (records.discs[i].index >= 0 && struck[map.find(atom.molecule[i])]) atom.type[i] = type;
  records.owner.atoms_changed();
}

void CardiacScarring::remove_junctions(const CellMap &map)
{
  const auto groups = map.collect([](const Cell &cell) { return cell.groups; });
  const auto places = map.collect([](const Cell &cell) { return cell.rest_position; });
  Cardiac::Memory host;
  const Links links(host, map);
  std::vector<double> scores;
  std::vector<std::pair<Contact *, int>> bonds;
  links.for_each([&](int /*row*/, int slot, const Link &link) {
    if (!(groups[slot] & groups[link.partner] & group_bit) ||
        links.any_is(slot, link, &Contact::end_on))
      return;
    Cell &cell = *map.cell(slot);
    bonds.emplace_back(&cell.contacts[link.first], link.count);
    const Vec3 neighbour =
        shifted(places[link.partner], bonds.back().first->shift, records->period());
    scores.push_back(septum_score(cell, neighbour, lengths.x, seed));
  });
  if (!records->ranks.any(!scores.empty()))
    throw Failure("the group has no side junctions; use create_contacts first");
  const double highest = cutoff(scores, "side junctions");
  for (std::size_t n = 0; n < scores.size(); ++n)
    if (scores[n] <= highest)
      std::for_each_n(bonds[n].first, bonds[n].second, [](Contact &c) { c.insulated = true; });
}
