#include "fix_cardiac_clump.h"

using namespace LAMMPS_NS;

FixCardiacClump::FixCardiacClump(LAMMPS *lmp, int narg, char **arg) : CardiacFix(lmp, narg, arg)
{
  time_integrate = 1;
  for (CardiacArgs args = arguments(narg, arg); args.more();) {
    const std::string keyword = args.choice("keyword", {"drag", "load", "section"});
    if (keyword == "drag") motion.drag = args.non_negative("the drag rate");
    if (keyword == "load") motion.loaded = args.choice("value of load", {"yes", "no"}) == "yes";
    if (keyword == "section") motion.section = args.positive("the section");
  }
}

// Cells move after every fix cardiac/cell has given them a length, whatever the deck's order.
int FixCardiacClump::setmask()
{
  return FixConst::POST_INTEGRATE | FixConst::FINAL_INTEGRATE;
}

void FixCardiacClump::contribute(Cardiac::Plan &plan)
{
  tissue->team.together([&] {
    for (const auto &cell : tissue->store.cells)
      if ((cell.groups & groupbit) && plan.motion_of(cell))
        throw Cardiac::Failure("cell ", cell.id, " is in the groups of two cardiac/clump fixes");
  });
  warn_if_no_cells();
  plan.motions.push_back(motion);
}

void FixCardiacClump::post_integrate()
{
  tissue->drift();
}

void FixCardiacClump::final_integrate()
{
  tissue->kick();
}
