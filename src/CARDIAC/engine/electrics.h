// The cell models of a tissue, and the stimuli that they receive.

#ifndef LMP_CARDIAC_ELECTRICS_H
#define LMP_CARDIAC_ELECTRICS_H

#include "engine/context.h"
#include "engine/population.h"

namespace Cardiac {

class Electrics {
 public:
  enum Length { STRETCH, STRETCH_RATE, LOAD };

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
    const Plan::Stimulus *source;
    double delay;
    double current = 0.0;
  };

  void add_population(int batch);
  void add_stimulus(const Plan::Stimulus &source);

  Context &context;
  std::vector<Population> populations;
  std::vector<Stimulated> stimulated;    // for each stimulus and each of its delays
};

}    // namespace Cardiac

#endif
