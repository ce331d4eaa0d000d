// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/pulse_train.h"

#include "util/text.h"

namespace Cardiac {

bool far_enough(double earlier, double later, double duration)
{
  return later - earlier >= duration * (1.0 - 1e-9);
}

std::vector<double> read_times(std::istream &text, const std::string &file, double duration)
{
  std::vector<double> times;
  for (LineReader line(text, file); line.next();)
    for (std::size_t word = 0; word < line.words().size(); ++word) {
      const double time = line.number(word);
      if (time < 0.0) line.fail("a time must not be negative");
      if (!times.empty() && !far_enough(times.back(), time, duration))
        line.fail("the pulse at ", time, " must begin at least a duration after that at ",
                  times.back());
      times.push_back(time);
    }
  if (times.empty()) throw Failure(file, " holds no time");
  return times;
}

}    // namespace Cardiac
