// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Writes VTK's XML files, which takes no library.

#ifndef LMP_CARDIAC_PARAVIEW_FILES_H
#define LMP_CARDIAC_PARAVIEW_FILES_H

#include "util/text.h"

#include <cstdint>
#include <map>

namespace Cardiac {

// An unstructured grid, with its arrays as appended raw data.
class VtuPiece {
 public:
  // `points` has three numbers for each.
  VtuPiece(const std::vector<double> &points, double time);
  void add_cell(int type, const int *nodes, int count);
  void add_array(const std::string &name, const std::vector<double> &values, int components = 1);

  // Of a .vtu file, and of the .pvtu file that lists such pieces.
  std::string text() const;
  std::string index(const Words &files) const;

 private:
  struct Listed {
    std::string attributes, bytes;
  };
  template <class T>
  static Listed listed(const std::string &name, const std::vector<T> &values, int components);

  std::size_t point_count;
  Listed points, time;
  std::vector<Listed> arrays;
  std::vector<std::int64_t> connectivity, offsets, types;
};

// A .pvd file, which lists a file for each time.
class VtkSeries {
 public:
  // Takes up the entries of one that it has written.
  void read(const std::string &text);
  // Any later ones are dropped, as the run has gone back.
  void add(double time, const std::string &file);
  std::string text() const;

 private:
  std::map<double, std::string> lines;
};

}    // namespace Cardiac

#endif
