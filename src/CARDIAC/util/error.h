// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// How the layers below the LAMMPS styles report bad input. The styles pass it to error->all().

#ifndef LMP_CARDIAC_ERROR_H
#define LMP_CARDIAC_ERROR_H

#include <sstream>
#include <stdexcept>
#include <string>

namespace Cardiac {

template <class... Parts> std::string message(const Parts &...parts)
{
  std::ostringstream text;
  text.precision(9);
  (text << ... << parts);
  return text.str();
}

// Throw it on every rank or on none; Communicator::agree() spreads what only some ranks have found.
class Failure : public std::runtime_error {
 public:
  template <class... Parts>
  explicit Failure(const Parts &...parts) : std::runtime_error(message(parts...))
  {
  }
};

}    // namespace Cardiac

#endif
