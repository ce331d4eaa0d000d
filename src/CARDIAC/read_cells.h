#ifdef COMMAND_CLASS
// clang-format off
CommandStyle(read_cells,ReadCells);
// clang-format on
#else

#ifndef LMP_READ_CELLS_H
#define LMP_READ_CELLS_H

#include "cardiac_sower.h"
#include "command.h"
#include "tissue/cell_text.h"

#include <functional>

namespace LAMMPS_NS {

class ReadCells : public Command {
 public:
  explicit ReadCells(LAMMPS *lmp) : Command(lmp) {}
  void command(int narg, char **arg) override;

 private:
  void for_each_cell(const std::function<void(Cardiac::Cell &)> &visit);
  void check_header() const;
  int check_cells(CardiacSower &sower);
  std::vector<int> group_bits();

  CardiacTissue *tissue = nullptr;
  std::string file;
  Cardiac::TextHeader header;
};

}    // namespace LAMMPS_NS

#endif
#endif
