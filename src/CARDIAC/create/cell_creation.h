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
  // Every rank tries every site of a lattice, which takes some 10 ns each.
  static constexpr double MOST_SITES = 4e9;

  using Visit = std::function<void(const Cardiac::Body &, std::size_t index)>;

  void read_place(CardiacArgs &args);
  void read_keywords(CardiacArgs &args);
  void read_direction(const std::string &keyword, CardiacArgs &args);
  bool fibers_vary() const { return angles[0].variable || angles[1].variable; }
  std::vector<Cardiac::Vec3> existing_discs(CardiacTissue &tissue) const;
  void read_packing(CardiacArgs &args);
  void make_shape(CardiacArgs &args, int discs, double radius, double length);
  Cardiac::Bounds bounds() const;
  void read_patch(CardiacArgs &args);
  double open_mesh(CardiacTissue &tissue, const CardiacInserter &inserter);
  void lay_on_mesh(CardiacTissue &tissue, const CardiacInserter &inserter);
  void lay_along_fibers(CardiacTissue &tissue);
  void take_origin_of_hosts(CardiacTissue &tissue);
  void lay_beside(CardiacTissue &tissue);
  void for_each_cell(const Visit &visit) const;
  void note_origin(Cardiac::Cell &cell) const;
  void create(CardiacInserter &inserter);
  static void refuse_beyond(const std::pair<bigint, std::string> &capacity, double cells);

  // These are in patch_creation.cpp.
  bool wants_patches(bool too_large) const
  {
    return patch_cells > 0.0 || (too_large && !no_patches);
  }
  void patch_mesh(CardiacTissue &tissue, CardiacInserter &inserter);
  void patch_region(CardiacTissue &tissue, CardiacInserter &inserter);
  void create_patches(CardiacTissue &tissue, CardiacInserter &inserter, Cardiac::Patchwork &work,
                      const Cardiac::MeshPatches *joined);
  std::vector<CardiacInserter::Parcel> parcels_of(const CardiacInserter &inserter,
                                                  Cardiac::Patchwork &work, int patch,
                                                  const Cardiac::MeshPatches *joined) const;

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
  double patch_cells = 0.0;    // as given
  bool no_patches = false;
  bool packing_given = false, direction_given = false, radius_given = false;
};

}    // namespace LAMMPS_NS

#endif
