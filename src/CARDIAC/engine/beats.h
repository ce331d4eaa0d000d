// The action potentials that one fix cardiac/activation has seen. Between runs they are cells'
// notes.

#ifndef LMP_CARDIAC_BEATS_H
#define LMP_CARDIAC_BEATS_H

#include "engine/electrics.h"

namespace Cardiac {

class Beats {
 public:
  Beats(Context &context, Electrics &electrics, const Plan::Detector &detector, double time);

  // A note is a row of DetectBeats's columns, and the time of its last cell step.
  static constexpr int CLOCK = DetectBeats::COLUMNS, NOTE_SIZE = CLOCK + 1;
  // The note of a cell that has not yet been watched.
  static std::vector<double> blank_note();

  // After each cell step.
  void detect(double time);
  void write_back();

  // A row of DetectBeats::OUTPUTS for each slot. Those of ghosts are not filled.
  std::vector<double> outputs();

  const Plan::Detector &detector;

 private:
  void resume(int slot, std::vector<double> note, double voltage);
  bool watches(int slot, const Cell &cell) const;

  Context &context;
  Electrics &electrics;
  Columns record;
  double clock;
  bool changed = false;
};

}    // namespace Cardiac

#endif
