// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/measures/beats.h"

namespace Cardiac {

using D = DetectBeats;

Beats::Beats(Engine &engine, FixKey key, int group, double threshold, double refractory) :
    key(key), engine(engine), electrics(*engine.find<Electrics>()), group(group),
    threshold(threshold), refractory(refractory),
    record(engine.backend, "cardiac:beats", D::COLUMNS, engine.map.own_slots())
{
  const double *voltage = electrics.voltage.read()[0];
  engine.map.for_each_cell([&](int slot, Cell &cell) {
    const double *kept = cell.fix_data.find(key, SIZE);
    resume(slot, kept ? std::vector<double>(kept, kept + SIZE) : blank(), voltage[slot]);
  });
}

// Between runs, the cell's state or the clock may have been reset.
void Beats::resume(int slot, std::vector<double> numbers, double voltage)
{
  if (std::exchange(numbers[D::LAST_VOLTAGE], voltage) != voltage) {
    numbers[D::PHASE] = D::REPOLARISED;
    numbers[D::LOWEST] = voltage;
    numbers[D::STEEPEST] = 0.0;
  }
  const double jump = engine.cell_time() - numbers[CLOCK];
  if (numbers[D::BEATS] > 0.0 && abs(jump) > LONGEST_CELL_STEP * engine.plan.ms) {
    numbers[D::ACTIVATION] += jump;
    engine.freshness.outdate(Freshness::RECORDS, Aspect::MEASURES);
  }
  const Writing to = record.write();
  for (int column = 0; column < D::COLUMNS; ++column) to[column][slot] = numbers[column];
}

std::vector<double> Beats::blank()
{
  std::vector<double> numbers(SIZE, 0.0);
  numbers[D::ACTIVATION] = -1.0;
  numbers[D::LAST_VOLTAGE] = 2.0 * RateGrid::HIGHEST;    // that of no cell
  return numbers;
}

void Beats::after_cell_step(const Instant &now)
{
  engine.backend.launch(DetectBeats{record.out(), electrics.voltage.in()[0], threshold, now.time,
                                    engine.plan.every * engine.plan.dt, refractory},
                        engine.map.own_slots());
}

void Beats::write_back()
{
  const Reading from = record.read();
  engine.for_each_fix_data(key, SIZE, [&](int slot, const Cell &cell, double *numbers) {
    if (!(cell.groups & group)) return;
    numbers[CLOCK] = engine.cell_time();
    for (int column = 0; column < D::COLUMNS; ++column) numbers[column] = from[column][slot];
  });
}

std::vector<double> Beats::activations()
{
  std::vector<double> times(engine.map.slots(), NAN);
  const Reading from = record.read();
  engine.map.for_each_cell([&](int slot, const Cell &cell) {
    if ((cell.groups & group) && engine.traits[slot].excitable && from[D::BEATS][slot] > 0.0)
      times[slot] = from[D::ACTIVATION][slot];
  });
  engine.map.forward(times);
  return times;
}

}    // namespace Cardiac
