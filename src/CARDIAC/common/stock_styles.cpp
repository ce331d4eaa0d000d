// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "common/stock_styles.h"

#include "arg_info.h"
#include "compute_reduce.h"
#include "dump.h"
#include "fix_addforce.h"
#include "fix_setforce.h"
#include "fix_spring.h"
#include "force.h"
#include "pair_hybrid_scaled.h"

#include <algorithm>
#include <array>

namespace LAMMPS_NS::StockStyles {

// A protected member is reached from a derived struct. A private one may be named only in an
// explicit instantiation, which here defines a function that returns pointers to such members.
struct AddedNames {
  friend std::array<char * FixAddForce::*, 5> members(AddedNames);
};
struct SecondGroup {
  friend std::array<char * FixSpring::*, 1> members(SecondGroup);
};
template <class Tag, class Style, char *Style::*...MEMBERS> struct PrivateMembers {
  friend std::array<char * Style::*, sizeof...(MEMBERS)> members(Tag) { return {MEMBERS...}; }
};
template struct PrivateMembers<AddedNames, FixAddForce, &FixAddForce::idregion, &FixAddForce::xstr,
                               &FixAddForce::ystr, &FixAddForce::zstr, &FixAddForce::estr>;
template struct PrivateMembers<SecondGroup, FixSpring, &FixSpring::group2>;

std::string plain_name(const std::string &style)
{
  return style.substr(0, std::min(style.find("/omp"), style.find("/kk")));
}

bool among(const std::vector<std::string> &starts, const std::string &style)
{
  return std::any_of(starts.begin(), starts.end(),
                     [&](auto &start) { return style.rfind(start, 0) == 0; });
}

std::vector<Pair *> pair_styles(const LAMMPS &lmp)
{
  struct Access : PairHybrid {    // the list is not public
    static std::vector<Pair *> of(const PairHybrid &hybrid)
    {
      Pair **first = hybrid.*&Access::styles;
      return {first, first + hybrid.*&Access::nstyles};
    }
  };
  Pair *pair = lmp.force->pair;
  if (const auto *hybrid = dynamic_cast<PairHybrid *>(pair)) return Access::of(*hybrid);
  return pair ? std::vector<Pair *>{pair} : std::vector<Pair *>{};
}

PairScale scale_of(const LAMMPS &lmp, const Pair *style)
{
  struct Access : PairHybridScaled {
    static PairScale of(const PairHybridScaled &hybrid, std::ptrdiff_t n)
    {
      const int variable = (hybrid.*&Access::scaleidx)[n];
      if (variable < 0) return {(hybrid.*&Access::scaleval)[n], ""};
      return {0.0, (hybrid.*&Access::scalevars)[variable]};
    }
  };
  const auto *hybrid = dynamic_cast<PairHybridScaled *>(lmp.force->pair);
  if (!hybrid) return {};
  const std::vector<Pair *> styles = pair_styles(lmp);
  return Access::of(*hybrid, std::find(styles.begin(), styles.end(), style) - styles.begin());
}

std::optional<ForceArguments> arguments_of(const Fix *fix)
{
  struct Access : FixSetForce {
    static auto members()
    {
      return std::array{&Access::idregion, &Access::xstr, &Access::ystr, &Access::zstr};
    }
  };
  const auto named = [](const auto *style, const auto &candidates) {
    ForceArguments found{{}, style->*candidates[0]};
    for (std::size_t n = 1; n < candidates.size(); ++n)
      if (style->*candidates[n]) found.variables.emplace_back(style->*candidates[n]);
    return found;
  };
  if (const auto *adds = dynamic_cast<const FixAddForce *>(fix))
    return named(adds, members(AddedNames{}));
  if (const auto *sets = dynamic_cast<const FixSetForce *>(fix))
    return named(sets, Access::members());
  return {};
}

const char *second_group_of(const Fix *fix)
{
  const auto *spring = dynamic_cast<const FixSpring *>(fix);
  return spring ? spring->*members(SecondGroup{})[0] : nullptr;
}

std::optional<std::vector<std::string>> inputs_of(const Compute *compute)
{
  struct Access : ComputeReduce {
    static const auto &of(const ComputeReduce &reduce) { return reduce.*&Access::values; }
  };
  const auto *reduce = dynamic_cast<const ComputeReduce *>(compute);
  if (!reduce) return {};
  std::vector<std::string> inputs;
  if (utils::strmatch(compute->style, "region")) inputs.emplace_back("x");
  for (const auto &value : Access::of(*reduce))
    inputs.push_back(value.which == ArgInfo::COMPUTE    ? "c_" + value.id
                     : value.which == ArgInfo::FIX      ? "f_" + value.id
                     : value.which == ArgInfo::VARIABLE ? "v_" + value.id
                     : value.which == ArgInfo::X        ? "x"
                     : value.which == ArgInfo::V        ? "vx"
                                                        : "fx");
  return inputs;
}

int columns_of(const Dump &dump)
{
  struct Access : Dump {
    static int of(const Dump &some) { return some.*&Access::size_one; }
  };
  return Access::of(dump);
}

}    // namespace LAMMPS_NS::StockStyles
