// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/engine.h"

namespace Cardiac {
namespace {

// What the parts of each role write back.
constexpr Aspects KEPT_BY[] = {Aspect::STATES, Aspect::MOTION, Aspect::FORCES, Aspect::STATES,
                               Aspect::MEASURES};

}    // namespace

Engine::Engine(const Communicator &ranks, Backend &backend, std::vector<Cell> &cells,
               const Plan &plan, const std::vector<CellId> &also, Freshness &freshness,
               const Instant &start) :
    Context(ranks, backend, cells, plan, also),
    freshness(freshness), start(start), advanced_to(start.step), drifted_to(start.step),
    last_cell_step(start.time - plan.since_cell_step(start.step) * plan.ms), loaded(plan.loaded())
{
  make_parts();
  // Those of the last cell step, for output.
  fill_currents(Current::APPLIED,
                start.time - static_cast<double>(start.step % plan.every + plan.every) * plan.dt);
}

void Engine::make_parts()
{
  for (int role = Part::CELL_MODELS; role <= Part::OBSERVER; ++role)
    for (const Plan::Listing &listing : plan.parts)
      if (listing.role == role) parts.push_back({listing.role, listing.make(*this)});
  models = find<CellModels>();
  integrator = find<Integrator>();
  forces = all<Force>();
  observers = all<Observer>();
  for (Current *current : all<Current>()) currents[current->kind].push_back(current);
}

void Engine::fill_currents(Current::Kind kind, double time)
{
  bool changed = false;
  for (Current *current : currents[kind]) changed = current->prepare(time) || changed;
  if (!changed) return;
  Columns &sum = models->currents(kind);
  for (Current *current : currents[kind]) {
    if (current == currents[kind].front()) {
      if (current->set_currents(sum)) continue;
      backend.clear(sum);
    }
    current->add_currents(sum);
  }
  if (kind == Current::COUPLING) halo.add_back(sum);
}

void Engine::advance_cells(const Instant &now)
{
  if (!models || std::exchange(advanced_to, now.step) == now.step) return;
  if (now.step % plan.every == 0) {
    if (loaded || links.can_break()) exert();
    conduct();
    if (loaded) integrator->pull();
    fill_currents(Current::APPLIED, now.time - plan.every * plan.dt);
    for (Force *force : forces) force->before_cell_step();
    for (const auto &of_kind : currents)
      for (Current *current : of_kind) current->before_cell_step();
    models->advance(now.step);
    for (const auto &of_kind : currents)
      for (Current *current : of_kind) current->after_cell_step(now);
    for (Force *force : forces) force->after_cell_step();
    last_cell_step = now.time;
    currents_known = false;
    freshness.changed(Aspect::STATES);
    for (Observer *observer : observers) observer->after_cell_step(now);
  }
  freshness.changed(Aspect::MEASURES);
  for (Observer *observer : observers) observer->in_time_step(now);
}

void Engine::drift(std::int64_t step)
{
  if (!integrator || std::exchange(drifted_to, step) == step) return;
  exert();
  integrator->drift(step);
  for (Force *force : forces) force->follow_motion(step);
  loads_known = committed = false;
  moved = awaiting_kick = true;
  freshness.changed(Aspect::MOTION);
}

void Engine::exert()
{
  if (!integrator || std::exchange(committed, true)) return;
  Columns &load = integrator->loads();
  const double dt = since_commit();
  const bool fused = !loads_known && !forces.empty() && forces[0]->set_loads_and_commit(load, dt);
  if (fused) {
    for (auto force = forces.begin() + 1; force != forces.end(); ++force)
      (*force)->add_loads(load, dt);
    halo.add_back(load);
    loads_known = true;
    loads_zero = false;
  }
  loads();
  for (auto force = forces.begin() + (fused ? 1 : 0); force != forces.end(); ++force)
    (*force)->commit(dt);
  moved = false;
  if (links.can_break()) currents_known = false;
  freshness.outdate(Freshness::RECORDS, Aspect::FORCES);
}

Columns &Engine::loads()
{
  Columns &load = integrator->loads();
  if (std::exchange(loads_known, true)) return load;
  if (!std::exchange(loads_zero, forces.empty())) backend.clear(load);
  for (Force *force : forces) force->add_loads(load, since_commit());
  if (!forces.empty()) halo.add_back(load);
  return load;
}

void Engine::add_loads_of(Force &force, Columns &load)
{
  const Writing to = load.write();
  for (int i = 0; i < load.count; ++i) std::fill(to[i] + map.own_slots(), to[i] + map.slots(), 0.0);
  force.add_loads(load, since_commit());
  halo.add_back(load);
}

void Engine::exert_late(Force &force)
{
  if (!integrator) return;
  exert();
  add_loads_of(force, integrator->loads());
  force.commit(0.0);
  loads_zero = false;
}

void Engine::conduct()
{
  // A junction goes with its last bond, in the same step whatever the order of the pair styles.
  if (moved && links.can_break()) exert();
  for (const Current *current : currents[Current::COUPLING])
    if (current->is_outdated()) currents_known = false;
  if (!std::exchange(currents_known, true)) fill_currents(Current::COUPLING, last_cell_step);
}

void Engine::kick()
{
  if (!integrator || !std::exchange(awaiting_kick, false)) return;
  exert();
  integrator->kick();
  freshness.changed(Aspect::VELOCITIES);
}

const CellMap &Engine::records(Aspects wanted)
{
  if (wanted & Aspect::MOTION) wanted |= Aspect::MOTION;
  if (const Aspects lacking = freshness.catch_up(Freshness::RECORDS, wanted))
    for (const auto &listed : parts)
      if (lacking & KEPT_BY[listed.role]) listed.part->write_back();
  return map;
}

void Engine::check(const Instant &now)
{
  std::optional<Fault> fault;
  for (const auto &listed : parts)
    if (auto found = listed.part->first_fault(now.step);
        found && (!fault || found->step < fault->step))
      fault = std::move(found);
  if (!fault) return map.ranks.agree("");
  const double at = now.time - static_cast<double>(now.step - fault->step) * plan.dt;
  map.ranks.agree(message(fault->before_time, " time ", at, " (", at / plan.ms, " ms, step ",
                          fault->step, "), ", fault->after_time),
                  static_cast<double>(fault->step));
}

}    // namespace Cardiac
