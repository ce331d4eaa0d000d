#include "engine/beats.h"

namespace Cardiac {

using D = DetectBeats;

Beats::Beats(Context &context, Electrics &electrics, const Plan::Detector &detector, double time) :
    detector(detector), context(context), electrics(electrics),
    record(context.backend, "cardiac:beats", D::COLUMNS, context.map.own_slots()), clock(time)
{
  const double *voltage = electrics.voltage.read()[0];
  context.map.for_each_cell([&](int slot, Cell &cell) {
    const double *note = cell.notes.find(detector.note, NOTE_SIZE);
    resume(slot, note ? std::vector<double>(note, note + NOTE_SIZE) : blank_note(), voltage[slot]);
  });
}

// Between runs, the cell's state or the clock may have been reset.
void Beats::resume(int slot, std::vector<double> note, double voltage)
{
  if (std::exchange(note[D::LAST_VOLTAGE], voltage) != voltage) {
    note[D::PHASE] = D::REPOLARISED;
    note[D::LOWEST] = voltage;
    note[D::STEEPEST] = 0.0;
  }
  const double jump = clock - note[CLOCK];
  if (note[D::BEATS] > 0.0 && abs(jump) > LONGEST_CELL_STEP * context.plan.ms)
    note[D::ACTIVATION] += jump;
  const Writing to = record.write();
  for (int column = 0; column < D::COLUMNS; ++column) to[column][slot] = note[column];
}

std::vector<double> Beats::blank_note()
{
  std::vector<double> note(NOTE_SIZE, 0.0);
  note[D::ACTIVATION] = -1.0;
  note[D::LAST_VOLTAGE] = 2.0 * RateGrid::HIGHEST;    // that of no cell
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
  clock = time;
  changed = true;
}

void Beats::write_back()
{
  if (!std::exchange(changed, false)) return;
  const Reading from = record.read();
  context.map.for_each_cell([&](int slot, Cell &cell) {
    double *note = watches(slot, cell) ? cell.notes.find(detector.note, NOTE_SIZE) : nullptr;
    if (note) note[CLOCK] = clock;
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
