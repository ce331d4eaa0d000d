// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/elements.h"
#include "mesh/mesh_files.h"
#include "mesh/mesh_name.h"

namespace Cardiac {
namespace {

constexpr std::size_t MOST_ATTRIBUTES = 1000;

// A header may stop early. Chaste ends it with BIN or HEX.
std::size_t header_number(EntryFile &file, std::size_t usual, std::size_t most, const char *what)
{
  return file.has_word() && !file.next_is("BIN") && !file.next_is("HEX") ? file.whole(0, most, what)
                                                                         : usual;
}

// Chaste's binary entries have no number of their own.
void end_header(EntryFile &file)
{
  if (file.words().back() == "BIN") file.expect_binary(false);
}

Vec3 read_coordinates(EntryFile &file, std::size_t dimension)
{
  return {file.number(), file.number(), dimension == 3 ? file.number() : 0.0};
}

struct TetgenNodes {
  std::vector<Vec3> points;
  std::size_t dimension, first = 0;
};

// Attributes and boundary markers are not used, but their presence shows that a line is whole.
TetgenNodes read_tetgen_nodes(const std::string &path)
{
  EntryFile file(path);
  const std::size_t count = file.whole(1, MOST_SIMPLICES, "the number of nodes");
  TetgenNodes nodes{{}, file.has_word() ? file.whole(2, 3, "the dimension") : 3};
  const std::size_t attributes = header_number(file, 0, MOST_ATTRIBUTES, "the count of attributes");
  end_header(file);
  for (std::size_t n = 0; n < count; ++n) {
    file.advance(n, count);
    if (!file.is_binary() && n == 0)
      nodes.first = file.whole(0, 1, "the first node's number");
    else if (!file.is_binary() && file.number() != static_cast<double>(nodes.first + n))
      file.fail("node ", nodes.first + n, " must come next, not ", file.words()[0]);
    nodes.points.push_back(read_coordinates(file, nodes.dimension));
    for (std::size_t skipped = 0; skipped < attributes; ++skipped) file.number();
  }
  file.finish(count);
  return nodes;
}

// An .axi file has the fibre; an .ortho file has the sheet and the normal after it.
std::vector<Vec3> read_chaste_fibers(const std::string &path, std::size_t dimension,
                                     std::size_t count)
{
  EntryFile file(path);
  if (file.words().size() > (file.words().back() == "BIN" ? 2U : 1U))
    file.fail("the first line must be the number of those that follow");
  if (const std::size_t own = file.whole(0, MOST_SIMPLICES, "the count"); own != count)
    file.fail("there are ", own, " fibres, but the mesh has ", count, " elements");
  end_header(file);
  const std::size_t axes = file.is_binary() && ending_of(path) == ".ortho" ? dimension : 1;
  std::vector<Vec3> fibers;
  while (fibers.size() < count) {
    file.advance(fibers.size(), count);
    const std::size_t words = file.words().size();
    if (!file.is_binary() && words != dimension && words != dimension * dimension)
      file.fail("a fibre takes ", dimension, " numbers, or ", dimension * dimension,
                " with the other axes");
    fibers.push_back(read_coordinates(file, dimension));
    for (std::size_t axis = 1; axis < axes; ++axis) read_coordinates(file, dimension);
  }
  file.finish(count);
  return fibers;
}

struct TetgenLayout {
  std::size_t count, nodes, attributes;
  const ElementShape *shape;
  bool faces;
};

// A quadratic element has straight sides, and lists its corners first.
const char *tetgen_shape(const EntryFile &file, std::size_t nodes, std::size_t dimension)
{
  if (nodes == 3 || nodes == 6) return "Tr";
  if (nodes == 4 && dimension == 2) return "Qd";
  if (dimension == 3 && (nodes == 4 || nodes == 10)) return "Tt";
  if (dimension == 3 && nodes == 8) return "Hx";
  file.fail("an element of ", nodes, " nodes in ", dimension,
            " dimensions is no triangle, quadrilateral, tetrahedron or hexahedron");
}

// The header of a .face file does not say that a face has three nodes.
TetgenLayout read_tetgen_layout(EntryFile &file, bool faces, std::size_t dimension)
{
  const std::size_t count = file.whole(1, MOST_SIMPLICES, "the number of elements");
  const std::size_t nodes =
      faces ? 3 : header_number(file, dimension + 1, INT32_MAX, "the nodes of an element");
  const std::size_t attributes = header_number(file, 0, MOST_ATTRIBUTES, "the count of attributes");
  const ElementShape *shape = element_shape(tetgen_shape(file, nodes, dimension));
  end_header(file);
  return {count, nodes, attributes, shape, faces};
}

void read_tetgen_element(EntryFile &file, const TetgenLayout &layout, const TetgenNodes &nodes,
                         const Vec3 &fiber, Mesh &mesh)
{
  if (!file.is_binary()) file.whole(0, INT32_MAX, "the element's number");
  const std::size_t last = nodes.first + nodes.points.size() - 1;
  // Only its length shows that a line has a quadratic face.
  const bool quadratic = layout.faces && file.words().size() >= 7 + layout.attributes;
  std::vector<int> corners(quadratic ? 6 : layout.nodes);
  for (int &corner : corners)
    corner = static_cast<int>(file.whole(nodes.first, last, "a node") - nodes.first);
  corners.resize(layout.shape->corners);
  const double region = layout.attributes > 0 ? file.number() : 0.0;
  for (std::size_t skipped = 1; skipped < layout.attributes; ++skipped) file.number();
  add_element(file, *layout.shape, std::move(corners), nearest_tag(region), fiber, mesh);
}

}    // namespace

Mesh read_tetgen(const std::string &name, const FiberSource &fibers)
{
  const MeshName mesh(name);
  const TetgenNodes nodes = read_tetgen_nodes(mesh.file({".node"}));
  const std::string path = mesh.file({".ele", ".face"});
  EntryFile file(path);
  const TetgenLayout layout = read_tetgen_layout(file, ending_of(path) == ".face", nodes.dimension);
  std::vector<Vec3> directions;
  if (fibers)
    directions = read_chaste_fibers(mesh.fiber_file({".axi", ".ortho"}, *fibers), nodes.dimension,
                                    layout.count);
  Mesh found;
  found.points = nodes.points;
  for (std::size_t n = 0; n < layout.count; ++n) {
    file.advance(n, layout.count);
    read_tetgen_element(file, layout, nodes, fibers ? directions[n] : Vec3{}, found);
  }
  file.finish(layout.count);
  return found;
}

}    // namespace Cardiac
