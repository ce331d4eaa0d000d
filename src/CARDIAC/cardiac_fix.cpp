#include "cardiac_fix.h"

#include "atom_masks.h"
#include "cardiac_variable.h"
#include "comm.h"
#include "group.h"

using namespace LAMMPS_NS;

void CardiacFix::warn_if_no_cells() const
{
  const auto &cells = tissue->store.cells;
  const bool here =
      std::any_of(cells.begin(), cells.end(), [&](auto &cell) { return cell.groups & groupbit; });
  if (!tissue->team.any(here) && comm->me == 0)
    error->warning(FLERR, "{} acts on nothing: no cell has its centre disc in group {}", who,
                   group->names[igroup]);
}

void CardiacFix::touches_no_atoms()
{
  kokkosable = lmp->kokkos ? 1 : 0;
  datamask_read = datamask_modify = EMPTY_MASK;
}

std::vector<double> CardiacFix::evaluate(const std::string &variable) const
{
  try {
    std::vector<double> values = variable_by_atom(lmp, variable);
    tissue->release();    // the variable may have used a compute
    return values;
  } catch (const Cardiac::Failure &failure) {
    throw Cardiac::Failure(who, ": ", failure.what());
  }
}

std::vector<int> CardiacFix::keep_note(Cardiac::Plan &plan, Cardiac::NoteKey key,
                                       const std::vector<double> &blank, int group_bit)
{
  const bool first_run = kept_before.insert(key).second;
  plan.notes.push_back(key);
  tissue->release();
  std::vector<int> fresh;
  tissue->team.together([&] {
    for (int n = 0; n < static_cast<int>(tissue->store.cells.size()); ++n) {
      Cardiac::Cell &cell = tissue->store.cells[n];
      const bool kept = cell.notes.find(key, blank.size()) && (!first_run || cell.restored);
      if (kept || !(cell.groups & (group_bit ? group_bit : groupbit))) continue;
      cell.notes.add(key, blank);
      fresh.push_back(n);
    }
  });
  return fresh;
}
