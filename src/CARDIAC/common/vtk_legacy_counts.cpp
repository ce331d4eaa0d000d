// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "common/vtk_counts.h"
#include "util/text.h"

#include <vtkCellType.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdlib>
#include <set>
#include <utility>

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

// Goes through a list of whole numbers, in text or in big-endian words.
struct Numbers {
  const VtkText *text = nullptr;
  std::size_t at = 0, width = 4;

  bool more() const { return text && at + (text->text_size > 0 ? 1 : width) <= text->bytes.size(); }

  // 0 past the end.
  std::size_t next()
  {
    std::size_t value = 0;
    if (!more()) return value;
    const char *const bytes = text->bytes.c_str();
    if (char *end = nullptr; text->text_size > 0) {
      value = std::strtoull(bytes + at, &end, 10);
      at = end == bytes + at ? text->bytes.size() : end - bytes;
    } else {
      for (std::size_t byte = 0; byte < width; ++byte)
        value = value << 8U | static_cast<unsigned char>(bytes[at++]);
    }
    return value;
  }

  void skip(std::size_t count)
  {
    for (; count > 0 && more(); --count) next();
  }

  // Passes a count and as many numbers, out of the `left` that remain. The library would follow the
  // count even past the end of the list.
  void skip_counted(std::size_t &left, const char *what)
  {
    const std::size_t count = next();
    if (count >= left)
      throw Failure(text->path, " is damaged at ", text->place(at), ": the count of ", what, ", ",
                    static_cast<long long>(count), ", does not fit the ", left,
                    " numbers that its list has left");
    left -= count + 1;
    skip(count);
  }
};

// Before version 5, each cell starts with the count of its points, and there are no offsets.
struct CellList {
  Numbers offsets, points;

  void check_counts(std::size_t left) const
  {
    for (Numbers rest = points; left > 0 && rest.more();)
      rest.skip_counted(left, "a cell's points");
  }

  // In place of its points, a polyhedron has the count of its faces, and each face as a cell.
  void check_polyhedra(Numbers types, std::size_t cells)
  {
    std::vector<bool> is_polyhedron;
    for (std::size_t cell = 0; cell < cells && types.more(); ++cell)
      if (types.next() == VTK_POLYHEDRON) {
        is_polyhedron.resize(cell);
        is_polyhedron.push_back(true);
      }
    std::size_t end = offsets.next();
    for (const bool has_faces : is_polyhedron) {
      const std::size_t begin = std::exchange(end, offsets.next());
      std::size_t left = offsets.text ? end - begin : points.next();
      if (has_faces && points.more()) {
        const std::size_t faces = left > 0 ? points.next() : 1;
        left -= left > 0 ? 1 : 0;
        for (std::size_t face = 0; face < faces && points.more(); ++face)
          points.skip_counted(left, "a polyhedron's faces or of their points");
      }
      points.skip(left);
    }
  }
};

// The name of a FIELD's array may start with anything, but its line ends with a type.
bool may_be_heading(std::string_view line)
{
  const auto is_letter = [](unsigned char c) { return std::isalpha(c) != 0; };
  const char last = line[line.find_last_not_of(VtkText::BLANKS)];
  const bool ends_like_nan_or_inf = std::string_view("nNfF").find(last) != line.npos;
  return is_letter(line[0]) || (is_letter(last) && !ends_like_nan_or_inf);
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
  CellList cells;
  for (std::size_t at = bytes.find_first_not_of(VtkText::BLANKS, title_end); at != bytes.npos;
       at = bytes.find_first_not_of(VtkText::BLANKS, bytes.find('\n', at))) {
    std::string_view start = bytes.substr(at, LONGEST_HEADING);
    start = start.substr(0, start.find('\n'));
    if (!may_be_heading(start)) continue;
    const std::string line(start);
    const Heading words = words_of(line);
    if (!fits(words, bytes.size() - at))
      throw Failure(text.path, " is damaged at ", text.place(at), ": the counts of '",
                    line.substr(0, line.find('\r')), "' do not fit the ", bytes.size() - at,
                    " bytes that follow");
    if (!words[3].empty()) continue;
    const Numbers list{&text, at + line.size() + 1, words[1] == "vtktypeint64" ? 8U : 4U};
    if (!has_offsets && CELL_LISTS.count(words[0])) {
      cells.points = list;
      cells.check_counts(count_in(words[2]));
    }
    if (has_offsets && words[0] == "offsets") cells.offsets = list;
    if (has_offsets && words[0] == "connectivity") cells.points = list;
    if (words[0] == "cell_types") cells.check_polyhedra(list, count_in(words[1]));
  }
}

}    // namespace Cardiac
