// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "util/point_list.h"

#include <algorithm>
#include <cctype>
#include <sstream>

namespace Cardiac {

std::vector<ListedPoints> read_point_list(const std::string &text, const std::string &file,
                                          std::size_t most)
{
  const auto is_name = [](const std::string &word) {
    return std::isalpha(static_cast<unsigned char>(word[0])) != 0;
  };
  std::istringstream stream(text);
  std::vector<ListedPoints> list;
  double promised = -1.0;
  bool first = true;
  for (LineReader line(stream, file); line.next(); first = false) {
    const Words &words = line.words();
    if (first && words.size() > 2 && std::all_of(words.begin(), words.end(), is_name)) continue;
    if (first && words.size() == 1) {
      promised = line.number(0);
      continue;
    }
    const std::size_t skipped = is_name(words[0]) ? 1 : 0, numbers = words.size() - skipped;
    if (numbers > 0) line.number(skipped);    // it may have a better explanation
    if (numbers == 0 || numbers % 3 != 0 || numbers > 3 * most)
      line.fail("expected x y z", most > 1 ? " once or twice" : "",
                ", after a name that starts with a letter or none, but there are ", numbers,
                " numbers");
    ListedPoints &entry = list.emplace_back(ListedPoints{skipped > 0 ? words[0] : "", {}});
    for (std::size_t at = skipped; at < words.size(); at += 3)
      entry.points.push_back({line.number(at), line.number(at + 1), line.number(at + 2)});
  }
  if (list.empty()) throw Failure(file, " has no points");
  if (promised >= 0.0 && promised != static_cast<double>(list.size()))
    throw Failure(file, " has ", list.size(), " lines of points, but its first line says ",
                  promised);
  return list;
}

}    // namespace Cardiac
