#ifdef COMMAND_CLASS
// clang-format off
CommandStyle(create_cells,CreateCells);
// clang-format on
#else

#ifndef LMP_CREATE_CELLS_H
#define LMP_CREATE_CELLS_H

#include "cardiac_input.h"
#include "cardiac_sower.h"
#include "command.h"
#include "tissue/packing.h"

namespace LAMMPS_NS {

class Region;

class CreateCells : public Command {
 public:
  explicit CreateCells(LAMMPS *lmp) : Command(lmp) {}
  void command(int narg, char **arg) override;

 private:
  void read_place(CardiacArgs &args);
  void read_keywords(CardiacArgs &args);
  void read_packing(CardiacArgs &args);
  void make_shape(CardiacArgs &args, int discs, double radius, double length);
  Cardiac::Bounds bounds() const;
  void for_each_cell(const std::function<void()> &visit);
  void create(CardiacSower &sower);

  int type = 0;
  Region *region = nullptr;    // null for a single cell
  Cardiac::Packing::Kind packing = Cardiac::Packing::ALIGNED;
  bigint seed = 0;
  Cardiac::Body body;
};

}    // namespace LAMMPS_NS

#endif
#endif
