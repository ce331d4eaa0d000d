#ifdef COMMAND_CLASS
// clang-format off
CommandStyle(create_cells,CreateCells);
// clang-format on
#else

#ifndef LMP_CREATE_CELLS_H
#define LMP_CREATE_CELLS_H

#include "cardiac_fibrous_region.h"
#include "cardiac_mesh_filling.h"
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
  using Visit = std::function<void(const Cardiac::Body &, int type)>;

  void read_place(CardiacArgs &args);
  void read_keywords(CardiacArgs &args);
  void read_direction(const std::string &keyword, CardiacArgs &args);
  bool fibers_vary() const { return angles[0].variable || angles[1].variable; }
  std::vector<Cardiac::Vec3> existing_discs(CardiacTissue &tissue) const;
  void read_packing(CardiacArgs &args);
  void make_shape(CardiacArgs &args, int discs, double radius, double length);
  Cardiac::Bounds bounds() const;
  void lay_along_fibers(CardiacTissue &tissue);
  void lay_beside(CardiacTissue &tissue);
  void for_each_cell(const Visit &visit) const;
  void create(CardiacSower &sower);

  int type = 0;
  Region *region = nullptr;    // of style region
  // Of style beside: the hosts, and how many cells each gets.
  int host_group = 0;
  double density = 0.0;
  std::optional<std::string> density_variable;
  std::optional<CardiacMeshFilling> mesh;
  std::array<CardiacAngle, 2> angles;    // of the fibre: from x, and up towards z
  Cardiac::Packing::Kind packing = Cardiac::Packing::ALIGNED;
  bigint seed = 0;
  Cardiac::Body body;
  std::vector<Cardiac::Body> laid;    // the cells, unless they are on a lattice
  std::vector<int> types;             // of those from a mesh
  bool packing_given = false;
};

}    // namespace LAMMPS_NS

#endif
#endif
