// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "common/vtk_counts.h"
#include "util/text.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdlib>
#include <set>

namespace Cardiac {
namespace {

constexpr std::size_t LONGEST_HEADING = 256;

// 0 for a name. A negative count becomes a vast one, as it does in the library.
std::size_t count_in(const std::string &word)
{
  return word.find_first_not_of("-0123456789") == word.npos ? std::strtoull(word.c_str(), nullptr, 10) : 0;
}

// Of a line such as "POINTS 8 float", or "fiber 3 8 float" in a FIELD. Other arrays take their
// length from the counts of points and cells.
bool fits(const std::string &heading, std::size_t bytes_left)
{
  static const std::set<std::string> lists{
      "points",   "cells",           "cell_types",    "vertices",      "lines",
      "polygons", "triangle_strips", "x_coordinates", "y_coordinates", "z_coordinates", "information"};
  std::array<std::string, 4> words;
  std::istringstream(heading) >> words[0] >> words[1] >> words[2] >> words[3];
  for (char &c : words[0]) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  const std::size_t first = count_in(words[1]), second = count_in(words[2]);
  if (first > 0 && second > 0 && std::isalpha(static_cast<unsigned char>(words[3][0])))
    return second <= bytes_left * (words[3] == "bit" ? 8 : 1) / first;
  if (words[0] == "dimensions")
    return std::max({first, second, count_in(words[3])}) <= LONGEST_GRID_AXIS;
  if (words[0] == "field") return second <= bytes_left;
  return lists.count(words[0]) == 0 || std::max(first, second) <= bytes_left;
}

}    // namespace

// Binary data are searched for headings too, since they spell none by chance.
void check_legacy_counts(const VtkText &text)
{
  const std::string_view bytes = text.bytes;
  const std::size_t title_end = bytes.find('\n', bytes.find('\n') + 1);
  text.refuse_commas(title_end, text.text_size);
  for (std::size_t at = bytes.find_first_not_of(VtkText::BLANKS, title_end); at != bytes.npos;
       at = bytes.find_first_not_of(VtkText::BLANKS, bytes.find('\n', at))) {
    if (!std::isalpha(static_cast<unsigned char>(bytes[at]))) continue;
    const std::string_view rest = bytes.substr(at, LONGEST_HEADING);
    const std::string heading(rest.substr(0, rest.find_first_of("\r\n")));
    if (!fits(heading, bytes.size() - at))
      throw Failure(text.path, " is damaged at ", text.place(at), ": the counts of '", heading,
                    "' do not fit the ", bytes.size() - at, " bytes that follow");
  }
}

}    // namespace Cardiac
