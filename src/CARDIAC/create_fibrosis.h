#ifdef COMMAND_CLASS
// clang-format off
CommandStyle(create_fibrosis,CreateFibrosis);
// clang-format on
#else

#ifndef LMP_CREATE_FIBROSIS_H
#define LMP_CREATE_FIBROSIS_H

#include "cardiac_input.h"
#include "cardiac_tissue.h"
#include "command.h"

namespace LAMMPS_NS {

class CreateFibrosis : public Command {
 public:
  explicit CreateFibrosis(LAMMPS *lmp) : Command(lmp) {}
  void command(int narg, char **arg) override;

 private:
  void read(CardiacArgs &args);
  // Collective: the score up to which the fraction is struck. Infinite scores do not count.
  double cutoff(const std::vector<double> &scores, const char *things) const;
  void replace_cells(const Cardiac::CellMap &map);
  void remove_junctions(const Cardiac::CellMap &map);

  CardiacTissue *tissue = nullptr;
  std::string pattern;
  int group_bit = 0, type = 0;
  double fraction = 0.0;
  Cardiac::Vec3 lengths;
  bigint seed = 0;
};

}    // namespace LAMMPS_NS

#endif
#endif
