// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/material/sarcomeres.h"

#include "engine/column_kernels.h"

namespace Cardiac {

Sarcomeres::Sarcomeres(Engine &engine) :
    active(engine.backend, "cardiac:active", ActiveStress::COLUMNS, engine.map.own_slots()),
    engine(engine), electrics(engine.find<Electrics>())
{
  std::fill_n(active.write()[ActiveStress::HEEDED], engine.map.own_slots(), 1.0);
  for (const Plan::Tension &tension : engine.plan.tensions) {
    prescribed.push_back({{engine.backend, "cardiac:tensed"}, tension.value.get(), 0.0});
    engine.map.for_each_cell([&](int slot, const Cell &cell) {
      if (!(cell.groups & tension.group)) return;
      prescribed.back().slots.write().push_back(slot);
      active.write()[ActiveStress::HEEDED][slot] = 0.0;
    });
  }
  for (const ModelCells &cells : engine.plan.electrics)
    contracting = contracting || cells.membrane->model.contracts;
}

void Sarcomeres::prescribe()
{
  for (Prescribed &cells : prescribed)
    if (std::exchange(cells.last, *cells.value) != *cells.value)
      engine.backend.launch(
          SetSlots{active.out()[ActiveStress::PRESCRIBED], cells.slots.in(), cells.last},
          static_cast<int>(cells.slots.size()));
}

// A model's numbers are the ionic model's, the filament's, and then the stretch channel's.
template <class Filament> void Sarcomeres::couple_batch(int batch, Moment moment)
{
  using Work = CoupleSarcomeres<Filament>;
  const Model &model = engine.plan.electrics[batch].membrane->model;
  Population &cells = electrics->population(batch);
  const std::string filament = model.name.substr(model.name.rfind('+') + 1);
  if (!model.contracts || filament != Filament::NAME || cells.size() == 0) return;
  const int states = static_cast<int>(model.states.size());
  const Writing all = active.out();
  engine.backend.launch(
      Work{cells.step_with({}, 0), states, states - Work::STATES,
           model.constant_count - Work::CONSTANTS - MEMBERS<StretchChannel::Constants>,
           Writing{all.data + engine.map.range(batch).begin, all.stride}, engine.plan.kpa,
           static_cast<typename Work::Moment>(moment)},
      padded(cells.size()));
}

void Sarcomeres::couple(Moment moment)
{
  for (int batch = 0; batch < static_cast<int>(engine.plan.electrics.size()); ++batch) {
    couple_batch<Rice>(batch, moment);
    couple_batch<Land>(batch, moment);
  }
}

}    // namespace Cardiac
