#include "fix_cardiac_frequency.h"

#include "update.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

constexpr double SAMPLE_MS = 1.0, HIGHEST_HZ = 100.0, MOST_CYCLES = 1000.0;
constexpr double LEAST_AMPLITUDE = 0.5;    // mV; a quieter cell has no frequency

}    // namespace

FixCardiacFrequency::FixCardiacFrequency(LAMMPS *lmp, int narg, char **arg) :
    CardiacAtomFix(lmp, narg, arg, START), second(1e3 * CardiacUnits(lmp, who).ms)
{
  CardiacArgs args = arguments(narg, arg);
  window = args.positive("the window");
  double low = 0.0, high = 20.0;
  while (args.more()) {
    if (args.choice("keyword", {"band", "start"}) == "start") {
      start = args.non_negative("the start time");
      continue;
    }
    low = args.non_negative("the lowest frequency");
    high = args.positive("the highest frequency");
    if (low >= high || high > HIGHEST_HZ)
      args.fail(fmt::format("the band is in Hz, and must rise to at most {}", HIGHEST_HZ));
  }
  const double cycles = high * window / second;
  if (cycles < 3.0 || cycles > MOST_CYCLES)
    args.fail(
        fmt::format("the window is in the deck's time unit, and must hold from 3 to {} cycles "
                    "of the band's highest frequency, not {:.3g}",
                    MOST_CYCLES, cycles));
  spectrum.emplace(low * window / second, cycles);
  key = note_key(
      message("frequency ", id, " ", window, " ", low, " ", high, " ", start.value_or(-1)));
  follow_atoms(key, std::vector<double>(note_size(), 0.0));
}

void FixCardiacFrequency::contribute(Plan &plan)
{
  warn_if_no_cells();
  plan.needing_cells.emplace_back("fix cardiac/frequency");
  std::vector<double> blank(note_size(), 0.0);
  blank[START] = start.value_or(tissue->time());
  keep_note(plan, key, blank);
  double earliest = blank[START];    // a continued run goes on with its windows
  for (auto &cell : tissue->store.cells)
    if (const double *note = cell.notes.find(key, blank.size()))
      earliest = min(earliest, note[START]);
  start = tissue->team.least(earliest);
  sample_interval = std::max(1LL, std::llround(SAMPLE_MS * plan.ms / plan.dt));
  current_window = std::floor(windows_passed());
}

// Counted from the middle of the next step, so that a window ends on the step that reaches its end.
double FixCardiacFrequency::windows_passed() const
{
  return (tissue->time() + 0.5 * update->dt - *start) / window;
}

void FixCardiacFrequency::observe()
{
  const double passed = windows_passed();
  if (std::exchange(current_window, std::floor(passed)) != std::floor(passed))
    for_each_note(key, note_size(), [&](int /*slot*/, const Cell & /*cell*/, double *note) {
      const Spectrum::Peak peak = spectrum->peak(note + SUMS, LEAST_AMPLITUDE);
      note[FREQUENCY] = peak.frequency * second / window;
      note[SHARE] = peak.share;
      std::fill_n(note + SUMS, spectrum->size(), 0.0);
    });
  if (passed < 0.0 || update->ntimestep % sample_interval != 0) return;
  spectrum->set_instant(passed - current_window,
                        static_cast<double>(sample_interval) * update->dt / window);
  const double *voltage = tissue->engine().electrics->voltage.read()[0];
  for_each_note(key, note_size(), [&](int slot, const Cell & /*cell*/, double *note) {
    spectrum->add(voltage[slot], note + SUMS);
  });
}

std::vector<double> FixCardiacFrequency::results()
{
  std::vector<double> rows(Offset(tissue->engine().map.slots()) * START, 0.0);
  for_each_note(key, note_size(), [&](int slot, const Cell & /*cell*/, const double *note) {
    std::copy_n(note, START, &rows[Offset(slot) * START]);
  });
  return rows;
}
