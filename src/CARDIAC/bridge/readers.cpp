// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/readers.h"

#include "common/lammps_access.h"
#include "common/stock_styles.h"
#include "compute.h"
#include "fix.h"
#include "input.h"
#include "library.h"
#include "modify.h"
#include "output.h"
#include "thermo.h"
#include "variable.h"

#include <cstring>
#include <regex>

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

// Lists of words, with a blank on either side of each. Thermo's headings are in lower case.
constexpr const char *NO_DISCS =
    " step elapsed elaplong dt time cpu t/cpu tpcpu s/cpu spcpu cpuleft cpuremain part timeoutleft "
    "timeremain atoms vol volume density lx ly lz xlo xhi ylo yhi zlo zhi nbuild ndanger pi "
    "version "
    "on off true false yes no id mol type mass sqrt exp ln log abs sign sin cos tan asin acos atan "
    "atan2 random normal ceil floor round ternary ramp stagger logfreq logfreq2 logfreq3 stride "
    "stride2 vdisplace swiggle cwiggle sum min max ave trap slope sort rsort next is_timeout ";
// The pair styles tally these when LAMMPS asks.
constexpr const char *ENERGIES = " pe poteng evdwl e_vdwl epair e_pair emol e_mol ";
constexpr const char *OF_FORCES = " fx fy fz fmax fnorm fcm torque ";
// Their arguments are no formulas. The first three read no disc unless they are given a region.
constexpr const char *COUNTING = " count mass gmask ";
constexpr const char *OF_POSITIONS = " xcm bound gyration inertia rmask grmask ";
constexpr const char *OF_VELOCITIES = " vcm ke angmom omega ";
constexpr const char *COMPUTES_OF_MOTION =
    " com gyration msd displace/atom ke ke/atom temp temp/com temp/partial temp/sphere pressure "
    "stress/atom pe pe/atom momentum ";
constexpr const char *FIXES_OF_THE_PAST = " ave/time ave/histo ave/correlate vector balance ";

constexpr int LONGEST = 8192;    // of a definition that is looked into

bool listed(const char *words, const std::string &word)
{
  return std::strstr(words, (" " + word + " ").c_str()) != nullptr;
}

Aspects of_group_function(const std::string &name, const std::string &arguments)
{
  if (listed(COUNTING, name))
    return arguments.find(',') == std::string::npos ? 0 : Aspect::POSITIONS;
  if (listed(OF_POSITIONS, name)) return Aspect::POSITIONS;
  if (listed(OF_VELOCITIES, name)) return Aspect::MOTION;
  return Aspect::ALL;
}

}    // namespace

DiscReading CardiacReaders::variable(const std::string &name)
{
  const int index = input->variable->find(name.c_str());
  const auto [entry, added] = known.try_emplace("v_" + name);
  if (index < 0 || !added) return entry->second;
  std::string text(LONGEST, '\0');
  lammps_variable_info(lmp, index, text.data(), LONGEST);
  text.resize(std::strlen(text.c_str()));
  // "Variable[N]: NAME, style = STYLE, def = WORD ...", in which a formula's last value may follow.
  const std::size_t at = text.find("def =");
  const auto is = [&](const char *style) {
    return text.find(fmt::format("style = {},", style)) < at;
  };
  DiscReading found;
  if (at == std::string::npos || text.size() + 1 >= LONGEST || is("python"))
    found.any = Aspect::ALL;
  else if (is("equal") || is("atom") || is("vector"))
    found = formula(text.substr(at + 5, text.rfind("(undefined)") - at - 5));
  else if (is("format"))
    found = variable(utils::split_words(text.substr(at + 5)).at(0));
  return entry->second = found;
}

DiscReading CardiacReaders::every_variable(bool atom_style_too)
{
  DiscReading found;
  for (const std::string &name : LammpsAccess::ids_of(*lmp, "variable"))
    if (const int index = input->variable->find(name.c_str());
        index >= 0 && (atom_style_too || !input->variable->atomstyle(index)))
      found |= variable(name);
  return found;
}

DiscReading CardiacReaders::formula(const std::string &text)
{
  static const std::regex NAME(R"(\b([A-Za-z]\w*)\s*([\[(]?))");
  DiscReading found;
  std::smatch match;
  for (auto at = text.begin(); std::regex_search(at, text.end(), match, NAME);) {
    const std::string name = match[1];
    at = match[0].second;
    if (match[2] == "(" && (name == "mass" || !listed(NO_DISCS, name))) {
      const auto end = std::find(at, text.end(), ')');
      found.any |= of_group_function(name, {at, end});
      at = end;
    } else {
      const DiscReading read = word(name);
      found |= match[2] == "[" ? DiscReading{0, read.all()} : read;
    }
  }
  return found;
}

DiscReading CardiacReaders::word(const std::string &name)
{
  const std::string lower = utils::lowercase(name), kind = lower.substr(0, 2);
  const std::string id = name.size() > 2 ? name.substr(2, name.find('[') - 2) : "";
  if (kind == "v_") return variable(id);
  if (kind == "c_") return {0, compute(id)};
  if (kind == "f_") return {0, fix(id)};
  if (listed(NO_DISCS, lower)) return {};
  if (listed(" x y z radius ", lower)) return {Aspect::POSITIONS, 0};
  if (listed(" vx vy vz ", lower)) return {Aspect::VELOCITIES, 0};
  if (listed(ENERGIES, lower)) return {0, Aspect::STATES};
  return {0, listed(OF_FORCES, lower) ? Aspect::FORCES : Aspect::MOTION};
}

// Our own computes ask the tissue for what they need.
Aspects CardiacReaders::compute(const std::string &id)
{
  const Compute *found = modify->get_compute_by_id(id);
  const auto [entry, added] = known.try_emplace("c_" + id);
  if (!found || !added) return entry->second.any;
  Aspects read = Aspect::ALL;
  if (utils::strmatch(found->style, "^cardiac/")) {
    read = Aspect::STATES;
  } else if (const auto inputs = StockStyles::inputs_of(found)) {
    read = 0;
    for (const std::string &name : *inputs) read |= word(name).all();
  } else if (listed(COMPUTES_OF_MOTION, StockStyles::plain_name(found->style))) {
    read = Aspect::MOTION;
  }
  return entry->second.any = read;
}

Aspects CardiacReaders::fix(const std::string &id) const
{
  const Fix *found = modify->get_fix_by_id(id);
  if (!found) return 0;
  if (utils::strmatch(found->style, "^cardiac/"))
    return found->peratom_flag ? Aspect::MEASURES : Aspect::STATES;
  return listed(FIXES_OF_THE_PAST, found->style) ? Aspect::STATES : Aspect::ALL;
}

Aspects CardiacReaders::thermo()
{
  DiscReading found;
  if (output->var_thermo) found = variable(output->var_thermo);
  const Thermo &line = *output->thermo;
  for (int n = 0; n < *line.get_nfield(); ++n) found |= word(line.get_keywords()[n]);
  return found.all();
}
