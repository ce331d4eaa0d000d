// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Files that rank 0 reads or writes for all ranks, a piece at a time, so that no rank holds them
// whole. Every function is collective, and throws a Failure on all ranks or none.

#ifndef LMP_CARDIAC_SHARED_FILE_H
#define LMP_CARDIAC_SHARED_FILE_H

#include "common/communicator.h"

#include <fstream>
#include <functional>

namespace Cardiac {

// All ranks must read the same amount.
class SharedInput : public std::streambuf {
 public:
  SharedInput(const Communicator &ranks, const std::string &path);

 protected:
  int_type underflow() override;

 private:
  Communicator ranks;
  std::string path, piece;
  std::ifstream file;
};

// Writes the first line(s), then each rank's items in turn, then the last. The file appears under
// its name only when it is complete, so a failure leaves an earlier one as it was.
void write_shared(const Communicator &ranks, const std::string &path, const std::string &first,
                  std::size_t items, const std::function<std::string(std::size_t)> &text_of,
                  const std::string &last);

// The same for one rank, which is not collective.
void write_alone(const std::string &path, const std::string &text);

}    // namespace Cardiac

#endif
