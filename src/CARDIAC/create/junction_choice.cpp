// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/junction_choice.h"

#include "atom.h"
#include "common/deck_variables.h"
#include "domain.h"
#include "region.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

// Puts atoms elsewhere for as long as it lasts.
class AtomsAway {
 public:
  explicit AtomsAway(double **x) : x(x) {}
  AtomsAway(const AtomsAway &) = delete;
  AtomsAway &operator=(const AtomsAway &) = delete;
  ~AtomsAway()
  {
    for (const auto &[i, home] : homes) home.copy_to(x[i]);
  }

  void move(int i, const Vec3 &to)
  {
    homes.emplace_back(i, Vec3::of(x[i]));
    to.copy_to(x[i]);
  }

 private:
  double **x;
  std::vector<std::pair<int, Vec3>> homes;
};

}    // namespace

CardiacJunctionList::CardiacJunctionList(LAMMPS *lmp, CardiacRecords &records) :
    Pointers(lmp), map(records.ranks, records.store.cells), links(host, map), records(records)
{
  const auto places = map.collect([](const Cell &cell) { return cell.body.position; });
  const Vec3 period = records.period();
  links.for_each([&](int /*row*/, int slot, const Link &link) {
    double middle[3];
    links.middle(slot, link, places, period).copy_to(middle);
    domain->remap(middle);
    all.push_back({slot, link, Vec3::of(middle), links.any_is(slot, link, &Contact::insulated)});
  });
  std::stable_sort(all.begin(), all.end(), [](auto &a, auto &b) { return a.slot < b.slot; });
}

// LAMMPS evaluates a formula only at atoms, so each cell's centre disc visits its junctions in
// turn.
std::vector<double> CardiacJunctionList::evaluate(const std::string &variable) const
{
  std::vector<std::vector<std::size_t>> turns;
  for (std::size_t n = 0, turn = 0; n < all.size(); ++n) {
    turn = n > 0 && all[n].slot == all[n - 1].slot ? turn + 1 : 0;
    turns.resize(std::max(turns.size(), turn + 1));
    turns[turn].push_back(n);
  }
  turns.resize(static_cast<std::size_t>(map.ranks.most(static_cast<double>(turns.size()))));
  const auto center = [&](std::size_t n) {
    return records.center_atom[map.cell(all[n].slot) - records.store.cells.data()];
  };
  records.owner.atoms_to_host();
  variable_by_atom(lmp, variable);    // so that its computes see the discs where they are
  std::vector<double> values(all.size());
  for (const auto &turn : turns) {
    AtomsAway away(atom->x);
    for (const std::size_t n : turn) away.move(center(n), all[n].middle);
    const std::vector<double> by_atom = variable_by_atom(lmp, variable);
    for (const std::size_t n : turn) values[n] = by_atom[center(n)];
  }
  return values;
}

Random CardiacJunctionList::dice(const Junction &junction, std::uint64_t seed, int use) const
{
  std::uint64_t stream = Random(Random(seed, use).bits(), map.id(junction.slot)).bits();
  for (const std::int8_t periods : links.bond(junction.slot, junction.link).shift)
    stream = Random(stream, static_cast<std::uint8_t>(periods)).bits();
  return {stream, static_cast<std::uint64_t>(map.id(junction.link.partner))};
}

std::string CardiacJunctionList::name(const Junction &junction) const
{
  return message("the junction of cells ", map.id(junction.slot), " and ",
                 map.id(junction.link.partner));
}

const Words CardiacJunctionChoice::KEYWORDS{"with", "region", "kind", "where", "fraction"};

void CardiacJunctionChoice::read_keyword(const std::string &keyword, CardiacArgs &args)
{
  if (keyword == "with") {
    with = args.group_bit();
  } else if (keyword == "region") {
    region = args.named_region();
  } else if (keyword == "kind") {
    end_to_end = args.choice("kind of junction", {"end", "side"}) == "end";
  } else if (keyword == "where") {
    condition = args.variable();
    if (!condition) args.fail("where takes v_name, not '" + args.word("the variable") + "'");
  } else {
    share_variable = args.variable();
    if (!share_variable) share = args.non_negative("the fraction");
    if (share > 1.0) args.fail(fmt::format("the fraction is from 0 to 1, not {}", share));
    seed = args.integer("the seed", 1, MAXSMALLINT);
  }
}

std::vector<bool> CardiacJunctionChoice::among(const CardiacJunctionList &list) const
{
  const auto groups = list.map.collect([](const Cell &cell) { return cell.groups; });
  const auto conditions = condition ? list.evaluate(*condition) : std::vector(list.all.size(), 1.0);
  const auto shares =
      share_variable ? list.evaluate(*share_variable) : std::vector(list.all.size(), share);
  std::vector<bool> chosen(list.all.size());
  list.map.ranks.together([&] {
    for (std::size_t n = 0; n < chosen.size(); ++n) {
      const auto &[slot, link, at, removed] = list.all[n];
      const int a = groups[slot], b = groups[link.partner];
      if (removed || !(((a & group) && (b & with)) || ((b & group) && (a & with)))) continue;
      if (end_to_end && *end_to_end != list.links.any_is(slot, link, &Contact::end_on)) continue;
      if ((region && !region->match(at.x, at.y, at.z)) || conditions[n] == 0.0) continue;
      if (std::isnan(conditions[n]))
        throw Failure("the variable of where is no number for ", list.name(list.all[n]));
      if (!(shares[n] >= 0.0 && shares[n] <= 1.0))
        throw Failure("the fraction is from 0 to 1, but ", shares[n], " for ",
                      list.name(list.all[n]));
      chosen[n] = list.dice(list.all[n], seed, 0).uniform() < shares[n];
    }
  });
  return chosen;
}
