// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "common/vtk_counts.h"
#include "util/text.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <iterator>
#include <set>

namespace Cardiac {
namespace {

constexpr std::size_t LONGEST_HEADING = 256;

// The words of a line from a keyword on, such as "POINTS 8 float".
class Heading {
 public:
  explicit Heading(std::string_view rest) : line(rest.substr(0, rest.find_first_of("\r\n")))
  {
    std::istringstream listed(line);
    words.assign(std::istream_iterator<std::string>(listed), {});
    words.resize(5);
    for (char &c : words[0]) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  }

  // 0 if the word is no whole number. The library would take a negative one for a vast one.
  double count(std::size_t word) const
  {
    const std::string &text = words[word];
    double value = 0.0;
    if (text.find_first_not_of("-0123456789") == std::string::npos)
      std::from_chars(text.data(), text.data() + text.size(), value);
    return value < 0.0 ? HUGE_VAL : value;
  }

  // At least so many values follow. `tuples` is the count of the POINT_DATA or CELL_DATA above.
  double values(double tuples) const
  {
    static const std::set<std::string> lists{
        "cells",           "cell_types",    "vertices",      "lines",         "polygons",
        "triangle_strips", "x_coordinates", "y_coordinates", "z_coordinates", "information"};
    static const std::set<std::string> vectors{"vectors", "normals", "tensors"};
    const bool of_field = std::isalpha(static_cast<unsigned char>(words[3][0])) && words[4].empty();
    if (of_field && count(1) > 0.0 && count(2) > 0.0) return count(1) * count(2);
    if (keyword() == "points") return 3.0 * count(1);
    if (keyword() == "dimensions")
      return std::max({count(1), count(2), count(3)}) > LONGEST_GRID_AXIS ? HUGE_VAL : 0.0;
    if (keyword() == "field") return count(2);
    if (keyword() == "scalars") return tuples * std::max(count(3), 1.0);
    if (vectors.count(keyword())) return tuples;
    return lists.count(keyword()) ? std::max(count(1), count(2)) : 0.0;
  }

  const std::string &keyword() const { return words[0]; }
  bool is_of_bits() const { return std::count(words.begin(), words.end(), "bit") > 0; }

  std::string line;

 private:
  Words words;
};

bool is_name(std::string_view word)
{
  return std::isalpha(static_cast<unsigned char>(word[0])) &&
         std::all_of(word.begin(), word.end(), [](unsigned char c) { return std::isgraph(c); });
}

bool has_comma_among_digits(std::string_view word)
{
  return word.find(',') != word.npos && word.find_first_not_of("0123456789+-.,eE") == word.npos;
}

}    // namespace

// Binary data are searched for headings too, since they spell none by chance.
void check_legacy_counts(const VtkText &text)
{
  const std::string_view bytes = text.bytes;
  const auto is_blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
  const std::size_t title_end = bytes.find('\n', bytes.find('\n') + 1);
  double tuples = 0.0;
  for (std::size_t at = title_end, end = 0; at < bytes.size(); at = end + 1) {
    end = std::find_if(bytes.begin() + at, bytes.end(), is_blank) - bytes.begin();
    const std::string_view word = bytes.substr(at, end - at);
    if (at < text.text_size && has_comma_among_digits(word)) text.refuse_number(at);
    if (word.empty() || !is_name(word) || (at >= text.text_size && bytes[at - 1] != '\n')) continue;
    const Heading heading(bytes.substr(at, LONGEST_HEADING));
    if (heading.keyword() == "point_data" || heading.keyword() == "cell_data")
      tuples = heading.count(1);
    const std::size_t left = bytes.size() - end;
    if (heading.values(tuples) > static_cast<double>(left) * (heading.is_of_bits() ? 8.0 : 1.0))
      throw Failure(text.path, " is damaged at ", text.place(at), ": the counts of '", heading.line,
                    "' do not fit the ", left, " bytes that follow");
  }
}

}    // namespace Cardiac
