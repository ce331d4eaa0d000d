// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// openCARP's IGB file: a header of 1024 bytes, and a float for each node at each time.

#ifndef LMP_CARDIAC_IGB_FILE_H
#define LMP_CARDIAC_IGB_FILE_H

#include <string>
#include <vector>

namespace Cardiac {

// Both functions throw a Failure.
class IgbFile {
 public:
  // With `appends`, it goes on with a file that it has written.
  IgbFile(std::string name, std::size_t nodes, bool appends);
  // The time is in ms. Frames from that time on are replaced.
  void add(double time, const std::vector<double> &values);

 private:
  void read_header();

  const std::string path;
  const std::size_t nodes;
  std::size_t frames = 0;
  double first = 0.0, interval = 0.0;
};

}    // namespace Cardiac

#endif
