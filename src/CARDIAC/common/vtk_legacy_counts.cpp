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
constexpr std::size_t VERSION_AT = std::string_view("# vtk DataFile Version").size();
const std::set<std::string> CELL_LISTS{"cells", "vertices", "lines", "polygons", "triangle_strips"};

// 0 for a name. A negative count becomes a vast one, as it does in the library.
std::size_t count_in(const std::string &word)
{
  return word.find_first_not_of("-0123456789") == word.npos
             ? std::strtoull(word.c_str(), nullptr, 10)
             : 0;
}

using Heading = std::array<std::string, 4>;    // such as "points 8 float"

Heading words_of(const std::string &line)
{
  Heading words;
  std::istringstream(line) >> words[0] >> words[1] >> words[2] >> words[3];
  for (char &c : words[0]) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return words;
}

// Other arrays than these take their length from the counts of points and cells.
bool fits(const Heading &words, std::size_t bytes_left)
{
  static const std::set<std::string> lists{"points",        "cell_types",    "x_coordinates",
                                           "y_coordinates", "z_coordinates", "information"};
  const std::size_t first = count_in(words[1]), second = count_in(words[2]);
  if (first > 0 && second > 0 &&
      std::isalpha(static_cast<unsigned char>(words[3][0])))    // of a FIELD
    return second <= bytes_left * (words[3] == "bit" ? 8 : 1) / first;
  if (words[0] == "dimensions")
    return std::max({first, second, count_in(words[3])}) <= LONGEST_GRID_AXIS;
  if (words[0] == "field") return second <= bytes_left;
  return lists.count(words[0]) + CELL_LISTS.count(words[0]) == 0 ||
         std::max(first, second) <= bytes_left;
}

// Before version 5, each cell starts with the count of its points, which the library follows even
// past the end of the list.
void check_cells(const VtkText &text, std::size_t at, std::size_t numbers)
{
  const char *const bytes = text.bytes.c_str();
  for (std::size_t next_cell = 0, n = 0; n < numbers && at + 4 <= text.bytes.size(); ++n) {
    std::size_t value = 0;
    if (char *end = nullptr; text.text_size > 0) {
      value = std::strtoull(bytes + at, &end, 10);
      at = end - bytes;
    } else {
      for (int byte = 0; byte < 4; ++byte)
        value = value << 8U | static_cast<unsigned char>(bytes[at++]);
    }
    if (n < next_cell) continue;
    if (value >= numbers - n)
      throw Failure(text.path, " is damaged at ", text.place(at),
                    ": the count of a cell's points, ", static_cast<long long>(value),
                    ", does not fit the ", numbers, " numbers of its list");
    next_cell += value + 1;
  }
}

void refuse_commas(const VtkText &text, std::size_t from)
{
  for (auto at = text.bytes.find(',', from); at < text.text_size;
       at = text.bytes.find(',', text.bytes.find_first_of(VtkText::BLANKS, at)))
    if (text.word_at(at).find_first_not_of("0123456789+-.,eE") == std::string::npos)    // no name
      text.check_number(at);
}

}    // namespace

// Binary data are searched for headings too, since they spell none by chance.
void check_legacy_counts(const VtkText &text)
{
  const std::string_view bytes = text.bytes;
  const std::size_t title_end = bytes.find('\n', bytes.find('\n') + 1);
  const bool has_offsets =
      std::strtol(text.bytes.c_str() + std::min(VERSION_AT, bytes.size()), nullptr, 10) >= 5;
  refuse_commas(text, title_end);
  for (std::size_t at = bytes.find_first_not_of(VtkText::BLANKS, title_end); at != bytes.npos;
       at = bytes.find_first_not_of(VtkText::BLANKS, bytes.find('\n', at))) {
    if (!std::isalpha(static_cast<unsigned char>(bytes[at]))) continue;
    const std::string_view rest = bytes.substr(at, LONGEST_HEADING);
    const std::string line(rest.substr(0, rest.find('\n')));
    const Heading words = words_of(line);
    if (!fits(words, bytes.size() - at))
      throw Failure(text.path, " is damaged at ", text.place(at), ": the counts of '",
                    line.substr(0, line.find('\r')), "' do not fit the ", bytes.size() - at,
                    " bytes that follow");
    if (!has_offsets && CELL_LISTS.count(words[0]) && words[3].empty())
      check_cells(text, at + line.size() + 1, count_in(words[2]));
  }
}

}    // namespace Cardiac
