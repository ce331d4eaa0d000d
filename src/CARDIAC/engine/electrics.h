// The cell models of a tissue, and the stimuli that they receive.

#ifndef LMP_CARDIAC_ELECTRICS_H
#define LMP_CARDIAC_ELECTRICS_H

#include "engine/context.h"
#include "engine/population.h"

namespace Cardiac {

class Electrics {
 public:
  enum Length { STRETCH, STRETCH_RATE };

  explicit Electrics(Context &context);

  // Takes the cell step that ends at this step and time.
  void advance(std::int64_t step, double time);
  // Sets the stimulus for the cell step that starts at this time.
  void stimulate(double time);
  void write_back();

  // The earliest fault on this rank, with `cell` as a slot.
  std::optional<Population::Fault> first_fault();

  Columns voltage, junction_current, stimulus, length;

 private:
  struct Stimulated {
    Array<int> slots;
    double current = 0.0;
  };

  void add_population(int batch);

  Context &context;
  std::vector<Population> populations;
  std::vector<Stimulated> stimulated;    // for each of the plan's stimuli
};

}    // namespace Cardiac

#endif
