// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "common/arguments.h"

#include "common/communicator.h"
#include "common/files.h"
#include "common/lammps_access.h"
#include "domain.h"
#include "group.h"
#include "region.h"
#include "update.h"

#include <algorithm>
#include <cmath>

using namespace LAMMPS_NS;
using Cardiac::Failure;

CardiacUnits::CardiacUnits(LAMMPS *lmp, const std::string &who) : um(1.0), ms(1e3), gram_per_ml(1.0)
{
  const std::string style = lmp->update->unit_style;
  if (style == "si") {
    um = 1e-6;
    ms = 1e-3;
    gram_per_ml = 1e3;
  } else if (style != "micro") {
    lmp->error->all(FLERR, "{} requires units micro or si, not {}", who, style);
  }
}

CardiacArgs::CardiacArgs(LAMMPS *lmp, std::string who, int narg, char **arg, int first) :
    Pointers(lmp), who(std::move(who)), narg(narg), arg(arg), next(first)
{
}

void CardiacArgs::fail(const std::string &cause) const
{
  error->all(FLERR, Error::NOPOINTER, "{}: {}", who, cause);
}

void CardiacArgs::finish()
{
  if (more()) fail(fmt::format("unexpected argument '{}'", word("")));
}

std::string CardiacArgs::word(const std::string &what)
{
  if (!more()) fail(fmt::format("{} is missing", what));
  return arg[next++];
}

std::string CardiacArgs::choice(const std::string &what, const Cardiac::Words &valid)
{
  std::string given = word(fmt::format("{} ({})", what, Cardiac::joined(valid, ", ")));
  if (std::find(valid.begin(), valid.end(), given) == valid.end())
    fail(Cardiac::unknown_name(what, given, valid));
  return given;
}

double CardiacArgs::number(const std::string &what)
{
  const std::string given = word(what);
  try {
    return Cardiac::to_number(utils::has_utf8(given) ? utils::utf8_subst(given) : given);
  } catch (const Failure &failure) {
    fail(fmt::format("{}: {}", what, failure.what()));
  }
}

double CardiacArgs::positive(const std::string &what)
{
  const double value = number(what);
  if (value <= 0.0) fail(fmt::format("{} must be positive, not {}", what, value));
  return value;
}

double CardiacArgs::non_negative(const std::string &what)
{
  const double value = number(what);
  if (value < 0.0) fail(fmt::format("{} must not be negative, but is {}", what, value));
  return value;
}

double CardiacArgs::voltage(const std::string &what)
{
  const double value = number(what);
  if (std::abs(value) > 100.0) fail(what + " is in mV, from -100 to 100");
  return value;
}

std::optional<std::string> CardiacArgs::variable()
{
  if (peek().rfind("v_", 0) != 0) return std::nullopt;
  return word("").substr(2);
}

int CardiacArgs::group_bit()
{
  const std::string name = word("the group");
  const int index = group->find(name);
  if (index < 0) fail(LammpsAccess::no_such(*lmp, "group", name));
  return group->bitmask[index];
}

Region *CardiacArgs::named_region()
{
  const std::string name = word("the region");
  Region *region = domain->get_region_by_id(name);
  if (!region) fail(LammpsAccess::no_such(*lmp, "region", name));
  region->init();
  region->prematch();
  return region;
}

bigint CardiacArgs::integer(const std::string &what, bigint low, bigint high)
{
  const double value = number(what);
  if (value != std::floor(value) || value < static_cast<double>(low) ||
      value > static_cast<double>(high))
    fail(fmt::format("{} must be a whole number from {} to {}, not {}", what, low, high, value));
  return static_cast<bigint>(value);
}

std::string CardiacArgs::file_text(const std::string &name)
{
  const Cardiac::Communicator ranks(world);
  std::string text;
  checking([&] {
    ranks.together([&] {
      if (ranks.rank() != 0) return;
      found_at = CardiacFiles::locate(name);
      text = CardiacFiles::read_whole(found_at);
      utils::logmesg(lmp, "Reading {}\n", found_at);
    });
  });
  ranks.broadcast(text, 0);
  ranks.broadcast(found_at, 0);
  return text;
}
