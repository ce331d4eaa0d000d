// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The style `mesh` of create_cells.

#ifndef LMP_CARDIAC_MESH_FILLING_H
#define LMP_CARDIAC_MESH_FILLING_H

#include "common/arguments.h"
#include "create/fiber_field.h"
#include "mesh/anatomy.h"

#include <map>

namespace LAMMPS_NS {

class CardiacMeshFilling : protected Pointers {
 public:
  static const Cardiac::Words KEYWORDS;

  CardiacMeshFilling(LAMMPS *lmp, std::string file) : Pointers(lmp), file(std::move(file)) {}
  void read_keyword(const std::string &keyword, CardiacArgs &args);
  // Call it after the keywords. The mesh then needs no fibres of its own.
  void replace_fibers(const CardiacAngles &given, CardiacArgs &args);

  // Collective. `types` gets each cell's; a tag that was given none has `usual_type`.
  std::vector<Cardiac::Body> fill(CardiacTissue &tissue, const Cardiac::Body &model,
                                  const std::vector<Cardiac::Vec3> &taken, int usual_type,
                                  std::vector<int> &types);
  // After that: whether it is a surface, and whether a point is in it or on it.
  bool is_surface() const { return !filled->is_thick(); }
  bool holds(const Cardiac::Vec3 &point, double radius) const;

  // On this rank alone: the part that cells would fill. Only with fibres does an element need one.
  Cardiac::Anatomy shape(bool with_fibers) const;

 private:
  std::vector<Cardiac::Simplex> read(bool with_fibers) const;
  void choose_tags(std::vector<Cardiac::Simplex> &elements, int usual_type) const;
  void check_size(const Cardiac::Anatomy &anatomy, const Cardiac::Clump &shape) const;
  void report(const Cardiac::Anatomy &anatomy, double density) const;

  std::string file, fibers, tags;
  double scale = 0.0;    // the file's unit of length in the deck's; 0 for the usual one
  std::map<int, int> type_of_tag;
  std::optional<CardiacAngles> angles;
  std::shared_ptr<Cardiac::Anatomy> filled;
};

}    // namespace LAMMPS_NS

#endif
