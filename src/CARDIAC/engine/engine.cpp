#include "engine/engine.h"

namespace Cardiac {

Engine::Engine(const Team &team, Backend &backend, std::vector<Cell> &cells, const Plan &plan,
               const std::vector<CellId> &also, std::int64_t step, double time) :
    Context(team, backend, cells, plan, also),
    advanced_to(step), drifted_to(step), loaded(plan.loaded())
{
  if (!plan.electrics.empty()) {
    electrics.emplace(*this);
    // That of the last cell step, for output.
    electrics->stimulate(time - static_cast<double>(step % plan.every + plan.every) * plan.dt);
  }
  if (electrics && plan.junctions) junctions.emplace(*this, *electrics);
  if (!plan.motions.empty()) bodies.emplace(*this, electrics ? &*electrics : nullptr, step);
  if (bodies && plan.contacts) contacts.emplace(*this, *bodies);
  if (electrics)
    for (const auto &detector : this->plan.detectors)
      beats.emplace_back(*this, *electrics, detector, time - plan.since_cell_step(step) * plan.ms);
}

Beats *Engine::beats_of(NoteKey note)
{
  for (auto &some : beats)
    if (some.detector.note == note) return &some;
  return nullptr;
}

void Engine::advance_cells(std::int64_t step, double time)
{
  if (!electrics || step % plan.every != 0 || std::exchange(advanced_to, step) == step) return;
  conduct();
  if (loaded) {
    exert_contacts();
    bodies->pull();
  }
  electrics->advance(step, time);
  for (auto &some : beats) some.detect(time);
  currents_known = false;
}

void Engine::drift(std::int64_t step)
{
  if (!bodies || std::exchange(drifted_to, step) == step) return;
  exert_contacts();
  bodies->drift(step);
  loads_known = false;
  unwound = awaiting_kick = true;
}

void Engine::exert_contacts()
{
  if (!contacts || std::exchange(loads_known, true)) return;
  contacts->exert(std::exchange(unwound, false) ? plan.dt : 0.0);
  if (contacts->can_break()) currents_known = false;
}

void Engine::conduct()
{
  if (!junctions) return;
  // A junction goes with its last bond, in the same step whatever the order of the pair styles.
  if (contacts && contacts->can_break()) exert_contacts();
  if (std::exchange(currents_known, true)) return;
  junctions->conduct(contacts ? contacts->intact_links() : nullptr);
}

bool Engine::kick()
{
  if (!bodies || !std::exchange(awaiting_kick, false)) return false;
  bodies->kick();
  return true;
}

void Engine::check(std::int64_t step, double time)
{
  const auto clock = [&](std::int64_t then) {
    const double at = time - static_cast<double>(step - then) * plan.dt;
    return message("time ", at, " (", at / plan.ms, " ms, step ", then, ")");
  };
  std::string problem;
  std::int64_t when = step;
  if (const auto fault = electrics ? electrics->first_fault() : std::nullopt) {
    when = fault->step;
    problem = message("in cell ", map.id(fault->cell), " at ", clock(when), ", ", fault->what);
  } else if (const std::string found = bodies ? bodies->problem() : ""; !found.empty()) {
    problem = message("by ", clock(step), ", ", found);
  }
  map.team.agree(problem, static_cast<double>(when));
}

void Engine::write_back()
{
  if (electrics) electrics->write_back();
  if (bodies) bodies->write_back();
  if (contacts) contacts->write_back();
  for (auto &some : beats) some.write_back();
}

}    // namespace Cardiac
