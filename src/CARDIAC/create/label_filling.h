// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The cells and bonds of create_cells with style labels.

#ifndef LMP_CARDIAC_LABEL_FILLING_H
#define LMP_CARDIAC_LABEL_FILLING_H

#include "common/arguments.h"
#include "tissue/label_image.h"

namespace LAMMPS_NS {

class CardiacLabelFilling : protected Pointers {
 public:
  static const Cardiac::Words KEYWORDS;

  CardiacLabelFilling(LAMMPS *lmp, CardiacArgs &args);
  void read_keyword(const std::string &keyword, CardiacArgs &args);

  // Collective: all the cells, on every rank, with IDs from 1. They have the mass for each area of
  // `model`, and at most its discs. Throws a Cardiac::Failure.
  std::vector<Cardiac::Cell> fill(const Cardiac::Body &model, CardiacArgs &args) const;

 private:
  using Image = Cardiac::LabelImage;

  Cardiac::Body body_of(const Image::Figure &figure, const Cardiac::Body &model) const;
  void join(Cardiac::Cell &low, const Cardiac::Cell &high, const Image::Border &border) const;
  void warn_of_scatter(const std::map<Image::Label, Image::Figure> &figures) const;

  std::string file;
  double pixel, gap = 0.0, whole_border;
  Cardiac::Vec3 corner;
  Image::Label background = 0;
};

}    // namespace LAMMPS_NS

#endif
