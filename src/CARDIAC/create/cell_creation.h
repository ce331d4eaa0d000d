// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The work of create_cells.

#ifndef LMP_CARDIAC_CELL_CREATION_H
#define LMP_CARDIAC_CELL_CREATION_H

#include "create/fibrous_region.h"
#include "create/inserter.h"
#include "create/label_filling.h"
#include "create/mesh_cells.h"
#include "create/mesh_filling.h"
#include "tissue/origin.h"
#include "tissue/packing.h"

namespace LAMMPS_NS {

class Region;

class CardiacCellCreation : protected Pointers {
 public:
  explicit CardiacCellCreation(LAMMPS *lmp) : Pointers(lmp) {}
  void run(int narg, char **arg);

 private:
  using Visit = std::function<void(const Cardiac::Body &, std::size_t index)>;

  void read_place(CardiacArgs &args);
  void read_keywords(CardiacArgs &args);
  void read_direction(const std::string &keyword, CardiacArgs &args);
  bool fibers_vary() const { return angles[0].variable || angles[1].variable; }
  std::vector<Cardiac::Vec3> existing_discs(CardiacTissue &tissue) const;
  void read_packing(CardiacArgs &args);
  void make_shape(CardiacArgs &args, int discs, double radius, double length);
  Cardiac::Bounds bounds() const;
  void lay_on_mesh(CardiacTissue &tissue, const CardiacInserter &inserter);
  void lay_along_fibers(CardiacTissue &tissue);
  void take_origin_of_hosts(CardiacTissue &tissue);
  void lay_beside(CardiacTissue &tissue);
  void for_each_cell(const Visit &visit) const;
  void note_origin(Cardiac::Cell &cell) const;
  void create(CardiacInserter &inserter);
  void create_bonded(std::vector<Cardiac::Cell> cells, CardiacInserter &inserter) const;

  int type = 0;
  Region *region = nullptr;    // of style region
  // Of style beside: the group, and how many cells each of it gets.
  int beside_group = 0;
  double density = 0.0;
  std::optional<std::string> density_variable;
  std::optional<CardiacMeshFilling> mesh;
  std::optional<CardiacLabelFilling> labels;
  CardiacAngles angles;
  Cardiac::Packing::Kind packing = Cardiac::Packing::ALIGNED;
  bigint seed = 0;
  Cardiac::Body body;
  Cardiac::Origin origin;             // but for its faces
  std::vector<Cardiac::Body> laid;    // the cells, unless they are on a lattice or a mesh
  std::optional<Cardiac::MeshCells> of_mesh;
  bool packing_given = false, direction_given = false, radius_given = false;
};

}    // namespace LAMMPS_NS

#endif
