// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/mesh_files.h"

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <map>

namespace Cardiac {
namespace {

struct Kind {
  std::size_t nodes;
  std::vector<std::vector<int>> parts;
};

// The two faces of a prism or a hexahedron may be listed in either sense, so solids are cut once
// their second face has been matched to the first.
const std::map<std::string, Kind> KINDS{
    {"Ln", {2, {}}},
    {"cH", {2, {}}},
    {"Tr", {3, {{0, 1, 2}}}},
    {"Qd", {4, {{0, 1, 2}, {0, 2, 3}}}},
    {"Tt", {4, {{0, 1, 2, 3}}}},
    {"Py", {5, {{0, 1, 2, 4}, {0, 2, 3, 4}}}},
    {"Pr", {6, {{0, 1, 2, 3}, {1, 2, 3, 4}, {2, 3, 4, 5}}}},
    {"Hx",
     {8, {{0, 1, 2, 6}, {0, 2, 3, 6}, {0, 3, 7, 6}, {0, 7, 4, 6}, {0, 4, 5, 6}, {0, 5, 1, 6}}}}};

// Turns or mirrors the second face so that its corners are nearest to those of the first.
void match_faces(std::vector<Vec3> &nodes)
{
  const int half = static_cast<int>(nodes.size()) / 2;
  const std::vector<Vec3> given = nodes;
  double least = HUGE_VAL;
  for (int way = 0; way < 2 * half; ++way) {
    const auto partner = [&](int n) {
      return given[half + (way + (way < half ? n : half - n)) % half];
    };
    double sum = 0.0;
    for (int n = 0; n < half; ++n) sum += square((partner(n) - given[n]).norm());
    for (int n = 0; n < half && sum < least; ++n) nodes[half + n] = partner(n);
    least = min(least, sum);
  }
}

class File {
 public:
  explicit File(const std::string &path) : stream(path, std::ios::binary), line(stream, path)
  {
    if (!stream) throw Failure("cannot open ", path, ": ", std::strerror(errno));
    stream.peek();
    if (stream.bad()) throw Failure("cannot read ", path);
    if (!line.next()) throw Failure(path, " is empty");
  }

  std::size_t whole(std::size_t word, std::size_t most, const char *what) const
  {
    const double value = line.number(word);    // tags may be written as 4.0
    if (value != std::floor(value) || value < 0.0 || value > static_cast<double>(most))
      line.fail(what, " must be a whole number from 0 to ", most, ", not ", line.words()[word]);
    return static_cast<std::size_t>(value);
  }
  std::size_t header() const
  {
    if (line.words().size() != 1)
      line.fail("the first line must be the number of those that follow");
    return whole(0, MOST_SIMPLICES, "the count");
  }
  void advance(std::size_t done, std::size_t count)
  {
    if (!line.next()) line.fail("the file ends after ", done, " of its ", count, " entries");
  }
  void finish(std::size_t count)
  {
    if (line.next()) line.fail("there are more than ", count, " entries");
  }
  Vec3 vector() const { return {line.number(0), line.number(1), line.number(2)}; }

 private:
  std::ifstream stream;

 public:
  LineReader line;
};

std::vector<Vec3> read_points(const std::string &path)
{
  File file(path);
  const std::size_t count = file.header();
  std::vector<Vec3> points;
  while (points.size() < count) {
    file.advance(points.size(), count);
    if (file.line.words().size() != 3) file.line.fail("a point takes 3 numbers");
    points.push_back(file.vector());
  }
  file.finish(count);
  return points;
}

// The header, 1 or 2 for a fibre and a sheet direction, is often missing.
std::vector<Vec3> read_fibers(const std::string &path, std::size_t count)
{
  File file(path);
  std::vector<Vec3> fibers;
  for (bool ahead = file.line.words().size() > 1; fibers.size() < count; ahead = false) {
    if (!ahead) file.advance(fibers.size(), count);
    const std::size_t words = file.line.words().size();
    if (words != 3 && words != 6) file.line.fail("a fibre takes 3 numbers, or 6 with its sheet");
    fibers.push_back(file.vector());
  }
  file.finish(count);
  return fibers;
}

void add_element(const File &file, const std::vector<Vec3> &points, const Vec3 &fiber,
                 std::vector<Simplex> &simplices)
{
  const Words &words = file.line.words();
  if (!KINDS.count(words[0]))
    file.line.fail(unknown_name("element", words[0], {"Ln", "Tr", "Qd", "Tt", "Py", "Pr", "Hx"}));
  const Kind &kind = KINDS.at(words[0]);
  if (words.size() != kind.nodes + 1 && words.size() != kind.nodes + 2)
    file.line.fail(words[0], " takes ", kind.nodes, " points and a tag");
  std::vector<Vec3> nodes;
  for (std::size_t n = 1; n <= kind.nodes; ++n)
    nodes.push_back(points[file.whole(n, points.size() - 1, "a point")]);
  if (kind.nodes > 5) match_faces(nodes);
  const auto tag =
      words.size() > kind.nodes + 1 ? file.whole(kind.nodes + 1, INT32_MAX, "the tag") : 0;
  for (const auto &part : kind.parts) {
    Simplex simplex{{}, static_cast<int>(part.size()), static_cast<int>(tag), fiber};
    for (int n = 0; n < simplex.count; ++n) simplex.corners[n] = nodes[part[n]];
    simplices.push_back(simplex);
  }
  if (simplices.size() > MOST_SIMPLICES)
    file.line.fail("the mesh has over ", MOST_SIMPLICES, " triangles and tetrahedra");
}

// The paths of the points, the elements and the fibres. Their endings are in the case of `name`'s.
Words carp_paths(const std::string &name)
{
  const std::string given = std::filesystem::path(name).extension();
  const auto with = [](const std::string &base, Words endings) {
    for (std::string &ending : endings) ending.insert(0, base);
    return endings;
  };
  const Words small{".pts", ".elem", ".lon"}, capital{".PTS", ".ELEM", ".LON"};
  for (const Words &endings : {small, capital})
    if (std::count(endings.begin(), endings.end(), given) > 0)
      return with(name.substr(0, name.size() - given.size()), endings);
  std::error_code ignored;
  if (std::filesystem::is_regular_file(name, ignored) &&
      !std::filesystem::exists(name + ".pts", ignored))
    throw Failure(name, " is by its ending neither an openCARP mesh (.pts) nor a VTK file");
  return with(name, small);
}

}    // namespace

std::vector<Simplex> read_carp(const std::string &name, const std::string &fibers)
{
  const Words paths = carp_paths(name);
  const std::vector<Vec3> points = read_points(paths[0]);
  if (points.empty()) throw Failure(paths[0], " has no points");
  File file(paths[1]);
  const std::size_t count = file.header();
  const std::vector<Vec3> directions = read_fibers(fibers.empty() ? paths[2] : fibers, count);
  std::vector<Simplex> simplices;
  for (std::size_t n = 0; n < count; ++n) {
    file.advance(n, count);
    add_element(file, points, directions[n], simplices);
  }
  file.finish(count);
  return simplices;
}

}    // namespace Cardiac
