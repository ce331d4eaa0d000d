// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "material/law_values.h"

#include "material/laws.h"

#include <array>

namespace Cardiac {
namespace {

template <class Law> NamedTable table_of_law(Law /*law*/)
{
  const auto &rows = Law::template Parameters<double>::TABLE;
  return {Law::NAME, {std::begin(rows), std::end(rows)}};
}

template <class Law> LawValues::Moduli moduli_of(Law /*law*/, const double *values)
{
  const auto &named = as<Law::template Parameters>(values);
  return {Law::stiffness(named), Law::shear(named), Law::hardening(named)};
}

}    // namespace

const std::vector<NamedTable> &law_tables()
{
  static const auto tables =
      std::apply([](auto... law) { return std::vector{table_of_law(law)...}; }, Laws());
  return tables;
}

LawValues::Moduli LawValues::moduli() const
{
  std::array<double, MOST_LAW_PARAMETERS> values{};
  std::copy(parameters.begin(), parameters.end(), values.begin());
  const auto of_all = [&](auto... each) { return std::array{moduli_of(each, values.data())...}; };
  return std::apply(of_all, Laws())[law];
}

}    // namespace Cardiac
