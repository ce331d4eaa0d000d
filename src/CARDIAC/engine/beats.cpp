#include "engine/beats.h"

namespace Cardiac {

using D = DetectBeats;

Beats::Beats(Context &context, Electrics &electrics, const Plan::Detector &detector) :
    detector(detector), context(context), electrics(electrics),
    record(context.backend, "cardiac:beats", D::COLUMNS, context.map.own_slots())
{
  const std::vector<double> blank = blank_note();
  const Writing to = record.write();
  const double *voltage = electrics.voltage.read()[0];
  context.map.for_each_cell([&](int slot, Cell &cell) {
    const double *note = cell.notes.find(detector.note, D::COLUMNS);
    for (int column = 0; column < D::COLUMNS; ++column)
      to[column][slot] = note ? note[column] : blank[column];
    to[D::LAST_VOLTAGE][slot] = voltage[slot];    // the cell's state may have been reset
    to[D::LOWEST][slot] = min(to[D::LOWEST][slot], voltage[slot]);
  });
}

std::vector<double> Beats::blank_note()
{
  std::vector<double> note(D::COLUMNS, 0.0);
  note[D::ACTIVATION] = -1.0;
  note[D::LOWEST] = RateGrid::HIGHEST;
  return note;
}

bool Beats::watches(int slot, const Cell &cell) const
{
  return (cell.groups & detector.group) && context.traits[slot].excitable;
}

void Beats::detect(double time)
{
  context.backend.launch(DetectBeats{record.out(), electrics.voltage.in()[0], detector.threshold,
                                     time, context.plan.every * context.plan.dt},
                         context.map.own_slots());
  changed = true;
}

void Beats::write_back()
{
  if (!std::exchange(changed, false)) return;
  const Reading from = record.read();
  context.map.for_each_cell([&](int slot, Cell &cell) {
    double *note = watches(slot, cell) ? cell.notes.find(detector.note, D::COLUMNS) : nullptr;
    for (int column = 0; note && column < D::COLUMNS; ++column) note[column] = from[column][slot];
  });
}

std::vector<double> Beats::outputs()
{
  std::vector<double> rows(Offset(context.map.slots()) * D::OUTPUTS, 0.0);
  const Reading from = record.read();
  context.map.for_each_cell([&](int slot, const Cell &cell) {
    double *row = &rows[Offset(slot) * D::OUTPUTS];
    row[D::ACTIVATION] = -1.0;
    for (int column = 0; watches(slot, cell) && column < D::OUTPUTS; ++column)
      row[column] = from[column][slot];
  });
  return rows;
}

}    // namespace Cardiac
