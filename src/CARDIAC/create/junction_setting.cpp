// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/junction_setting.h"

#include "comm.h"
#include "error.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

CardiacJunctionSetting::CardiacJunctionSetting(LAMMPS *lmp, CardiacArgs &args) :
    Pointers(lmp), choice(args),
    action(args.choice("action", {"conductance", "scale", "file", "remove", "reset"}))
{
  if (action == "conductance") value.emplace(args, "the conductance");
  if (action == "scale") value.emplace(args, "the factor");
  if (action == "file") file = args.word("the file");
  Words keywords = CardiacJunctionChoice::KEYWORDS;
  if (action == "file") keywords.emplace_back("unlisted");
  for (Words seen; args.more();) {
    const std::string keyword = args.choice("keyword", keywords);
    if (std::count(seen.begin(), seen.end(), keyword) > 0) args.fail(keyword + " is given twice");
    seen.push_back(keyword);
    if (keyword == "unlisted")
      removes_unlisted = args.choice("value of unlisted", {"keep", "remove"}) == "remove";
    else
      choice.read_keyword(keyword, args);
  }
}

CardiacJunctionSetting::Changes
CardiacJunctionSetting::changes(const CardiacJunctionList &list, const std::vector<bool> &chosen,
                                const std::vector<double> &values) const
{
  Changes changes;
  for (std::size_t n = 0; n < chosen.size(); ++n) {
    const bool unlisted = action == "file" && std::isnan(values[n]);
    if (!chosen[n] || (unlisted && !removes_unlisted)) continue;
    if (action == "remove" || unlisted) {
      changes.emplace_back(n, std::nullopt);
      continue;
    }
    const CardiacJunctionList::Junction &junction = list.all[n];
    JunctionData own = JunctionData::of(*list.map.cell(junction.slot),
                                        list.links.bond(junction.slot, junction.link));
    if (action != "scale") own.conductance = action == "reset" ? JunctionData::OF_TYPES : values[n];
    own.factor = action == "scale" ? own.factor * values[n] : 1.0;
    if (!own.possible()) throw Failure(list.name(junction), " would have no finite conductance");
    changes.emplace_back(n, own);
  }
  return changes;
}

void CardiacJunctionSetting::apply(CardiacRecords &records) const
{
  const CardiacJunctionList list(lmp, records);
  if (!records.ranks.any(!list.all.empty()))
    throw Failure("there are no junctions; use create_contacts first");
  const std::vector<bool> chosen = choice.among(list);
  std::vector<double> values;
  if (value) values = value->of(list, chosen);
  if (action == "file") values = read_conductances(list, file);
  Changes planned;
  records.ranks.together([&] { planned = changes(list, chosen, values); });

  records.ranks.together([&] {
    for (const auto &[n, own] : planned) {
      Cell &cell = *list.map.cell(list.all[n].slot);
      const Link &link = list.all[n].link;
      if (own)
        own->keep_with(cell, cell.contacts[link.first]);
      else
        std::for_each_n(&cell.contacts[link.first], link.count,
                        [](Contact &c) { c.insulated = true; });
    }
  });
  std::int64_t passed_over = 0;
  for (std::size_t n = 0; action == "file" && n < values.size(); ++n)
    if (!chosen[n] && !std::isnan(values[n])) ++passed_over;
  report(list, planned, passed_over);
}

void CardiacJunctionSetting::report(const CardiacJunctionList &list, const Changes &made,
                                    std::int64_t passed_over) const
{
  const Communicator &ranks = list.map.ranks;
  const std::int64_t all = ranks.count(
      std::count_if(list.all.begin(), list.all.end(), [](auto &j) { return !j.removed; }));
  const std::int64_t set = ranks.count(
      std::count_if(made.begin(), made.end(), [](auto &c) { return c.second.has_value(); }));
  const std::int64_t removed = ranks.count(static_cast<std::int64_t>(made.size())) - set;
  passed_over = ranks.count(passed_over);
  if (comm->me != 0) return;
  utils::logmesg(lmp, "Of {} junctions, {} are set and {} removed\n", all, set, removed);
  if (passed_over > 0)
    utils::logmesg(lmp, "{} junctions of {} are not among those chosen, and stay as they are\n",
                   passed_over, file);
  if (set + removed == 0) error->warning(FLERR, "set_junctions has chosen no junction");
}
