// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The style `mesh` of create_cells.

#ifndef LMP_CARDIAC_MESH_FILLING_H
#define LMP_CARDIAC_MESH_FILLING_H

#include "create/fiber_field.h"
#include "create/mesh_file.h"
#include "create/mesh_patches.h"

#include <map>

namespace LAMMPS_NS {

class CardiacMeshFilling : protected Pointers {
 public:
  static const Cardiac::Words KEYWORDS;

  CardiacMeshFilling(LAMMPS *lmp, std::string name) : Pointers(lmp), file(lmp, std::move(name)) {}
  void read_keyword(const std::string &keyword, CardiacArgs &args);
  // Call it after the keywords. The mesh then needs no fibres of its own.
  void replace_fibers(const CardiacAngles &given, CardiacArgs &args);

  // Collective. Reads the mesh, and returns about how many cells it has room for. At nodes, a
  // `model` that is not `sized` gets a radius that suits the mesh.
  double open(CardiacTissue &tissue, Cardiac::Body &model, bool sized, double most_cells);
  // Then one of these two. With the first, every rank lays out all the cells.
  Cardiac::Network fill(const Cardiac::Body &model, const std::vector<Cardiac::Vec3> &taken);
  Cardiac::MeshPatches divide(const Cardiac::Clump &shape, double cells_each) const;
  const Cardiac::Anatomy &anatomy() const { return *filled; }
  // Of a cell that has no links.
  int tag_at(const Cardiac::Body &cell) const;
  // `content` is the area or the volume of all cells.
  void say_size(double content) const;
  double content_of(const Cardiac::Clump &shape) const;
  // A tag that was given none has the usual one.
  int type_of(int tag, int usual) const;
  bool keeps_links() const { return links != "near"; }
  bool at_nodes = false;

  // Once it is open: whether it is a surface, and whether a point is in it or on it.
  bool is_surface() const { return !filled->is_thick(); }
  bool holds(const Cardiac::Vec3 &point, double radius) const;
  // On this rank alone: the part that cells would fill. Only with fibres does an element need one.
  Cardiac::Anatomy shape(bool with_fibers) const;

 private:
  struct Opened {
    Cardiac::Mesh mesh;        // without its simplices, which the anatomy has
    std::vector<bool> free;    // the nodes of none of them
    std::optional<CardiacFiberField> field;
  };

  void choose_tags(Cardiac::Mesh &mesh) const;
  void check_place(const Cardiac::Clump &shape) const;
  Cardiac::Network lay_near(const Cardiac::Body &model,
                            const std::vector<Cardiac::Vec3> &taken) const;
  Cardiac::Network lay_joined(const Cardiac::Body &model,
                              const std::vector<Cardiac::Vec3> &taken) const;

  CardiacMeshFile file;
  std::string fibers, links = "mesh";
  std::optional<bool> welds;
  std::map<int, int> type_of_tag;
  std::optional<CardiacAngles> angles;
  std::shared_ptr<Opened> opened;
  std::shared_ptr<Cardiac::Anatomy> filled;
};

}    // namespace LAMMPS_NS

#endif
