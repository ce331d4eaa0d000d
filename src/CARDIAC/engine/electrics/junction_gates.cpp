// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/electrics/junction_gates.h"

#include "engine/electrics/junction_kernel.h"
#include "model/junction_laws.h"
#include "tissue/junction_data.h"

namespace Cardiac {

JunctionGates::JunctionGates(Context &context, Laws law_of) :
    gates(context.backend, "cardiac:gates", Offset(context.links.row_count()) * BLOCK, 1.0),
    context(context), law_of(std::move(law_of)), table(context.backend, "cardiac:gate_steps"),
    first_rows(context.backend, "cardiac:gate_laws"),
    law_block(context.backend, "cardiac:gate_law_blocks")
{
  context.map.ranks.together([&] {
    context.links.for_each_row([&](int row, int first_slot) { add_row(row, first_slot); });
  });
}

void JunctionGates::add_row(int row, int first_slot)
{
  std::vector<double> block(BLOCK);
  for (int lane = 0; lane < BLOCK; ++lane) {
    const int slot = first_slot + lane;
    const Link &link = context.links.at(row, lane);
    const JunctionLaw *law = law_of(slot, link);
    block[lane] = tabulated(law).first_row;
    if (!law) continue;
    Cell &cell = *context.map.cell(slot);
    const JunctionData own = JunctionData::of(cell, context.links.bond(slot, link));
    own.keep_with(cell, context.links.bond(slot, link));    // so that write_back() cannot fail
    gates.write()[Offset(row) * BLOCK + lane] = own.gate;
  }
  law_block.write().push_back(first_rows.add(block));
}

const JunctionGates::Tabulated &JunctionGates::tabulated(const JunctionLaw *law)
{
  const std::size_t rows_before = table.size() / 4;
  const auto [at, added] = laws.try_emplace(law, Tabulated{static_cast<double>(rows_before), 1.0});
  if (!added) return at->second;
  double &highest = at->second.highest;
  const auto step_at = [&](double Vj) -> std::array<double, 2> {
    if (!law) return {1.0, 0.0};
    const Gate<double> gate = law->gate(Vj);
    const double target = gate.target / law->gate(0.0).target;
    const double share = -std::expm1(-context.plan.cell_step() * gate.rate);
    highest = max(highest, target);
    return {share * target, 1.0 - share};
  };
  std::array<double, 2> below = step_at(0.0);
  for (int row = 0; row < AdvanceGates::ROWS; ++row) {
    const std::array<double, 2> above = step_at((row + 1) / AdvanceGates::ROWS_PER_MV);
    for (const int n : {0, 1}) {
      const double rise = above[n] - below[n];
      table.write().insert(table.write().end(),
                           {below[n] - rise * row, rise * AdvanceGates::ROWS_PER_MV});
    }
    below = above;
  }
  return at->second;
}

double JunctionGates::highest(int slot, const Link &link) const
{
  return laws.at(law_of(slot, link)).highest;
}

void JunctionGates::advance(Columns &voltage)
{
  context.backend.launch(AdvanceGates{context.links.outgoing(), voltage.in()[0], table.in(),
                                      law_block.in(), first_rows.values.in(), gates.out()},
                         context.map.own_slots());
}

void JunctionGates::write_back()
{
  context.links.for_each([&](int row, int slot, const Link &link) {
    if (!law_of(slot, link)) return;
    Cell &cell = *context.map.cell(slot);
    JunctionData own = JunctionData::of(cell, context.links.bond(slot, link));
    own.gate = gates.read()[Offset(row) * BLOCK + slot % BLOCK];
    own.keep_with(cell, context.links.bond(slot, link));
  });
}

}    // namespace Cardiac
