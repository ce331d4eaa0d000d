// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The style `mesh` of create_cells.

#ifndef LMP_CARDIAC_MESH_FILLING_H
#define LMP_CARDIAC_MESH_FILLING_H

#include "create/fiber_field.h"
#include "create/mesh_file.h"
#include "mesh/network.h"

#include <map>

namespace LAMMPS_NS {

class CardiacMeshFilling : protected Pointers {
 public:
  static const Cardiac::Words KEYWORDS;

  CardiacMeshFilling(LAMMPS *lmp, std::string name) : Pointers(lmp), file(lmp, std::move(name)) {}
  void read_keyword(const std::string &keyword, CardiacArgs &args);
  // Call it after the keywords. The mesh then needs no fibres of its own.
  void replace_fibers(const CardiacAngles &given, CardiacArgs &args);

  // Collective. At nodes, a `model` that is not `sized` gets a radius that suits the mesh.
  Cardiac::Network fill(CardiacTissue &tissue, Cardiac::Body &model, bool sized,
                        const std::vector<Cardiac::Vec3> &taken);
  // A tag that was given none has the usual one.
  int type_of(int tag, int usual) const;
  bool keeps_links() const { return links != "near"; }
  bool at_nodes = false;

  // After filling: whether it is a surface, and whether a point is in it or on it.
  bool is_surface() const { return !filled->is_thick(); }
  bool holds(const Cardiac::Vec3 &point, double radius) const;
  // On this rank alone: the part that cells would fill. Only with fibres does an element need one.
  Cardiac::Anatomy shape(bool with_fibers) const;

 private:
  void choose_tags(Cardiac::Mesh &mesh) const;
  void check_size(const Cardiac::Mesh &given, const Cardiac::Clump &shape) const;
  Cardiac::Network lay_near(const Cardiac::Body &model,
                            const std::vector<Cardiac::Vec3> &taken) const;
  Cardiac::Network lay_joined(const Cardiac::Mesh &mesh, const std::vector<bool> &free,
                              const Cardiac::Body &model,
                              const std::vector<Cardiac::Vec3> &taken) const;

  CardiacMeshFile file;
  std::string fibers, links = "mesh";
  std::optional<bool> welds;
  std::map<int, int> type_of_tag;
  std::optional<CardiacAngles> angles;
  std::shared_ptr<Cardiac::Anatomy> filled;
};

}    // namespace LAMMPS_NS

#endif
