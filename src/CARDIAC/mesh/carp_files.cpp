// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/elements.h"
#include "mesh/mesh_files.h"
#include "mesh/mesh_name.h"

namespace Cardiac {
namespace {

constexpr std::size_t CARP_HEADER_BYTES = 1024;    // of a binary file

// By their numbers in a binary file. The octahedron is not read.
const Words CARP_ELEMENTS{"Tt", "Hx", "Oc", "Py", "Pr", "Qd", "Tr", "Ln"};

std::size_t header_bytes_of(const std::string &path)
{
  const std::string ending = ending_of(path);
  return ending == ".bpts" || ending == ".belem" || ending == ".blon" ? CARP_HEADER_BYTES : 0;
}

// A binary header ends with the byte order, and with numbers that differ between writers.
void start_binary(EntryFile &file)
{
  file.expect_binary(file.has_word() && file.whole(0, 1, "the byte order") == 1);
}

std::size_t read_carp_count(EntryFile &file, bool binary)
{
  if (!binary && file.words().size() != 1)
    file.fail("the first line must be the number of those that follow");
  const std::size_t count = file.whole(0, MOST_SIMPLICES, "the count");
  if (binary) start_binary(file);
  return count;
}

Vec3 read_carp_vector(EntryFile &file)
{
  return {file.number<float>(), file.number<float>(), file.number<float>()};
}

std::vector<Vec3> read_carp_points(const std::string &path)
{
  EntryFile file(path, header_bytes_of(path));
  const std::size_t count = read_carp_count(file, header_bytes_of(path) > 0);
  if (count == 0) throw Failure(path, " has no points");
  std::vector<Vec3> points;
  while (points.size() < count) {
    file.advance(points.size(), count);
    if (!file.is_binary() && file.words().size() != 3) file.fail("a point takes 3 numbers");
    points.push_back(read_carp_vector(file));
  }
  file.finish(count);
  return points;
}

// The header, 1 or 2 for a fibre and a sheet direction, is often missing.
std::vector<Vec3> read_lon(const std::string &path, std::size_t count)
{
  EntryFile file(path);
  std::vector<Vec3> fibers;
  for (bool ahead = file.words().size() > 1; fibers.size() < count; ahead = false) {
    if (!ahead) file.advance(fibers.size(), count);
    const std::size_t words = file.words().size();
    if (words != 3 && words != 6) file.fail("a fibre takes 3 numbers, or 6 with its sheet");
    fibers.push_back(read_carp_vector(file));
  }
  file.finish(count);
  return fibers;
}

std::vector<Vec3> read_blon(const std::string &path, std::size_t count)
{
  EntryFile file(path, CARP_HEADER_BYTES);
  const bool sheets = file.whole(1, 2, "the number of directions") == 2;
  if (const std::size_t own = read_carp_count(file, true); own != count)
    throw Failure(path, " has ", own, " fibres, but the mesh has ", count, " elements");
  std::vector<Vec3> fibers;
  while (fibers.size() < count) {
    file.advance(fibers.size(), count);
    fibers.push_back(read_carp_vector(file));
    if (sheets) read_carp_vector(file);
  }
  file.finish(count);
  return fibers;
}

const ElementShape &read_carp_shape(EntryFile &file)
{
  const std::string &name =
      file.is_binary() ? CARP_ELEMENTS[file.whole(0, CARP_ELEMENTS.size() - 1, "an element's type")]
                       : file.word();
  const ElementShape *shape = element_shape(name);
  if (!shape) file.fail(unknown_name("element", name, {"Ln", "Tr", "Qd", "Tt", "Py", "Pr", "Hx"}));
  const std::size_t numbers = file.words().size() - 1;
  if (!file.is_binary() && numbers != shape->corners && numbers != shape->corners + 1)
    file.fail(name, " takes ", shape->corners, " points and a tag");
  return *shape;
}

void read_carp_element(EntryFile &file, const Vec3 &fiber, Mesh &mesh)
{
  const ElementShape &shape = read_carp_shape(file);
  std::vector<int> nodes(shape.corners);
  for (int &node : nodes) node = static_cast<int>(file.whole(0, mesh.points.size() - 1, "a point"));
  const auto tag = file.is_binary() || file.has_word() ? file.whole(0, INT32_MAX, "the tag") : 0;
  add_element(file, shape, std::move(nodes), static_cast<int>(tag), fiber, mesh);
}

}    // namespace

Mesh read_carp(const std::string &name, const FiberSource &fibers)
{
  const MeshName mesh(name);
  // A mesh may mix the two forms. That of the file which was named comes first.
  const auto forms = [binary = mesh.ending().rfind(".b", 0) == 0](const std::string &ending) {
    return binary ? Words{".b" + ending, "." + ending} : Words{"." + ending, ".b" + ending};
  };
  Mesh found;
  found.points = read_carp_points(mesh.file(forms("pts")));
  const std::string path = mesh.file(forms("elem"));
  EntryFile file(path, header_bytes_of(path));
  const std::size_t count = read_carp_count(file, header_bytes_of(path) > 0);
  std::vector<Vec3> directions;
  if (fibers) {
    const std::string source = mesh.fiber_file(forms("lon"), *fibers);
    directions = header_bytes_of(source) > 0 ? read_blon(source, count) : read_lon(source, count);
  }
  for (std::size_t n = 0; n < count; ++n) {
    file.advance(n, count);
    read_carp_element(file, fibers ? directions[n] : Vec3{}, found);
  }
  file.finish(count);
  return found;
}

}    // namespace Cardiac
