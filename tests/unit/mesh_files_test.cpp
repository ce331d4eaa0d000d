// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The meshes of openCARP, TetGen and Chaste. The samples are of a brick of 600 x 160 x 96:
// pymeshtool 1.3.0 wrote brick.b*, and "tetgen -pAo2" (1.5.0) wrote brick.1.*.

#include "mesh/mesh_files.h"
#include "util/text.h"

#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <random>
#include <unistd.h>

using namespace Cardiac;
using testing::HasSubstr;

namespace {

constexpr double BRICK = 600.0 * 160.0 * 96.0;
const std::string SAMPLES = "tests/data/mesh/";

std::map<int, double> sizes_by_tag(const std::vector<Simplex> &simplices)
{
  std::map<int, double> sizes;
  for (const Simplex &simplex : simplices) sizes[simplex.tag] += simplex.size();
  return sizes;
}

std::vector<double> numbers_of(const std::vector<Simplex> &simplices)
{
  std::vector<double> numbers;
  for (const Simplex &s : simplices) {
    numbers.push_back(s.tag);
    for (const Vec3 &v : {s.corners[0], s.corners[1], s.corners[2], s.corners[3], s.fiber})
      numbers.insert(numbers.end(), {v.x, v.y, v.z});
  }
  return numbers;
}

template <class T> std::string bytes_of(const std::vector<T> &values)
{
  return {reinterpret_cast<const char *>(values.data()), values.size() * sizeof(T)};
}

std::string sample(const std::string &name)
{
  std::ifstream stream(SAMPLES + name, std::ios::binary);
  return {std::istreambuf_iterator<char>(stream), {}};
}

class MeshFiles : public testing::Test {
 protected:
  void SetUp() override { std::filesystem::create_directory(folder); }
  void TearDown() override { std::filesystem::remove_all(folder); }

  std::string saved(const std::string &name, const std::string &bytes) const
  {
    std::ofstream(folder / name, std::ios::binary) << bytes;
    return folder / name;
  }
  void save_binary_carp() const
  {
    for (const char *name : {"brick.bpts", "brick.belem", "brick.blon"}) saved(name, sample(name));
  }
  template <class Read> static std::string failure_of(const Read &read, const std::string &name)
  {
    try {
      read(name, "");
    } catch (const Failure &failure) {
      return failure.what();
    }
    return "no failure";
  }

  std::filesystem::path folder =
      std::filesystem::temp_directory_path() / message("cardiac-mesh-", getpid());
};

}    // namespace

TEST_F(MeshFiles, BinaryCarpHasEveryElement)
{
  const std::vector<Simplex> mesh = read_carp(SAMPLES + "brick", "").simplices;
  const std::map<int, double> sizes{{11, BRICK / 6}, {12, BRICK},         {13, BRICK / 3},
                                    {14, BRICK / 2}, {15, 600.0 * 160.0}, {16, 300.0 * 160.0}};
  EXPECT_EQ(sizes_by_tag(mesh), sizes);
  for (const Simplex &s : mesh) EXPECT_EQ((s.fiber - Vec3{s.tag - 10.0, 0.5, 0.0}).norm(), 0.0);
}

TEST_F(MeshFiles, BinaryCarpMayBeBigEndian)
{
  for (const char *name : {"brick.bpts", "brick.belem", "brick.blon"}) {
    std::string bytes = sample(name);
    bytes[bytes.find(" 0 ") + 1] = '1';
    for (std::size_t at = 1024; at < bytes.size(); at += 4)
      std::reverse(&bytes[at], &bytes[at + 4]);
    saved(name, bytes);
  }
  EXPECT_EQ(numbers_of(read_carp(folder / "brick.blon", "").simplices),
            numbers_of(read_carp(SAMPLES + "brick", "").simplices));
}

TEST_F(MeshFiles, TheNamedFormOfCarpComesFirst)
{
  save_binary_carp();
  saved("brick.elem", "1\nTr 0 1 2 5\n");
  saved("brick.lon", "1 0 0\n");
  EXPECT_EQ(sizes_by_tag(read_carp(folder / "brick.bpts", "").simplices).size(), 6U);
  EXPECT_EQ(sizes_by_tag(read_carp(folder / "brick.elem", "").simplices).at(5), 300.0 * 160.0);
  saved("brick.pts", "3\n0 0 0\n2 0 0\n0 1 0\n");
  EXPECT_EQ(sizes_by_tag(read_carp(folder / "brick", "").simplices).at(5), 1.0);
}

TEST_F(MeshFiles, DamagedBinaryCarpIsNamed)
{
  const auto with = [&](const std::string &name, std::size_t at, const std::string &bytes) {
    save_binary_carp();
    const std::string whole = sample(name);
    const std::string damaged =
        bytes.empty() ? whole.substr(0, at) : std::string(whole).replace(at, bytes.size(), bytes);
    return failure_of(read_carp, saved(name, damaged));
  };
  EXPECT_THAT(with("brick.bpts", 500, ""), HasSubstr("brick.bpts is shorter than its header"));
  EXPECT_THAT(with("brick.bpts", 0, "9999999 0"), HasSubstr("ends after 8 of its 9999999"));
  EXPECT_THAT(with("brick.bpts", 0, "7"), HasSubstr("more than 7 entries"));
  EXPECT_THAT(with("brick.bpts", 2, "2"), HasSubstr("brick.bpts, header: the byte order"));
  EXPECT_THAT(with("brick.bpts", 1036, bytes_of<float>({NAN})),
              HasSubstr("entry 2 at byte 1040: a number is not finite"));
  EXPECT_THAT(with("brick.belem", 1030, ""), HasSubstr("in the middle of this entry"));
  EXPECT_THAT(with("brick.belem", 1024, "\x02"), HasSubstr("unknown element 'Oc'"));
  EXPECT_THAT(with("brick.belem", 1028, "\x08"), HasSubstr("from 0 to 7, not 8"));
  EXPECT_THAT(with("brick.blon", 2, "6"), HasSubstr("has 6 fibres, but the mesh has 7"));
}

TEST_F(MeshFiles, TetgensOwnQuadraticMesh)
{
  const auto solid = sizes_by_tag(read_tetgen(SAMPLES + "brick.1", std::nullopt).simplices);
  EXPECT_EQ(solid.size(), 1U);
  EXPECT_NEAR(solid.at(-5), BRICK, 1e-6);
  const auto faces = sizes_by_tag(read_tetgen(SAMPLES + "brick.1.face", std::nullopt).simplices);
  EXPECT_NEAR(faces.at(1), 600.0 * 160.0, 1e-6);
  EXPECT_NEAR(faces.at(3), 2.0 * 760.0 * 96.0, 1e-6);
}

// One random mesh in each spelling: from 0 or 1, with attributes and markers, or binary.
TEST_F(MeshFiles, TetgenSpellingsAgree)
{
  std::mt19937 dice(13);
  for (int trial = 0; trial < 60; ++trial) {
    const unsigned dimension = 2 + dice() % 2, first = dice() % 2, attributes = dice() % 3;
    const unsigned markers = dice() % 2, axes = dice() % 2 ? dimension : 1;
    const unsigned nodes = dice() % 2 ? dimension + 1 : 4 * dimension - 2;
    const bool binary = trial % 3 == 0;
    const auto entry = [&](unsigned number, const auto &values, const std::vector<double> &more) {
      if (binary) return bytes_of(values) + bytes_of(more);
      std::string line = number == ~0U ? "" : message(number + first);
      for (const auto value : values) line += message('\t', value);
      for (const double value : more) line += message("  ", value);
      return line + (dice() % 2 ? "\r\n" : " # note\n\n");
    };
    const auto vector = [&] {
      const auto draw = [&] { return static_cast<double>(dice() % 99); };
      return Vec3{0.25 * draw(), -0.5 * draw(), dimension == 3 ? draw() : 0.0};
    };
    const auto listed = [&](const Vec3 &v) {
      return dimension == 3 ? std::vector{v.x, v.y, v.z} : std::vector{v.x, v.y};
    };
    const char *end = binary ? "\tBIN\n" : "\n";
    std::string node = message("# a mesh\n12 ", dimension, " ", attributes, " ", markers, end);
    std::string ele = message("5 ", nodes, " ", attributes, end), fibers = message(5, end);
    std::vector<Vec3> points;
    for (unsigned n = 0; n < 12; ++n)
      node += entry(n, listed(points.emplace_back(vector())),
                    std::vector(attributes + (binary ? 0 : markers), 1.0));
    std::vector<Simplex> expected;
    for (unsigned n = 0; n < 5; ++n) {
      Simplex &s = expected.emplace_back(
          Simplex{{}, static_cast<int>(dimension + 1), attributes > 0 ? 40 : 0, vector()});
      std::vector<unsigned> used;
      for (unsigned k = 0; k < nodes; ++k) {
        const unsigned point = dice() % 12;
        if (k <= dimension) s.corners[k] = points[point];
        used.push_back(point + (binary ? 0 : first));
      }
      std::vector<double> regions{40.0, 0.5};
      regions.resize(attributes);
      ele += entry(n, used, regions);
      fibers += entry(~0U, listed(s.fiber), std::vector(std::size_t{axes - 1} * dimension, 0.5));
    }
    saved("mesh.node", node + "#\n# the end\n");
    saved("mesh.ele", ele);
    const std::string name = saved(axes > 1 ? "mesh.ortho" : "mesh.axi", fibers);
    EXPECT_EQ(numbers_of(read_tetgen(name, "").simplices), numbers_of(expected)) << trial;
  }
}

TEST_F(MeshFiles, ChastesSurfacesAndHexahedra)
{
  const std::string corners =
      "0 0 0 0\n1 2 0 0\n2 2 3 0\n3 0 3 0\n4 0 0 5\n5 2 0 5\n6 2 3 5\n7 0 3 5";
  const std::string name = saved("mesh.node", "8 3 0 0\n" + corners);
  saved("mesh.face", "1 1\n0 0 1 5 9\n");
  EXPECT_EQ(sizes_by_tag(read_tetgen(name, std::nullopt).simplices).at(9), 5.0);
  saved("mesh.ele", "1 8 0 HEX\n0 0 1 2 3 4 5 6 7\n");
  EXPECT_EQ(sizes_by_tag(read_tetgen(name, std::nullopt).simplices).at(0), 30.0);
}

TEST_F(MeshFiles, DamagedTetgenIsNamed)
{
  const std::string node = "3 2\n1 0 0\n2 1 0\n3 0 1\n", ele = "1 3 0\n1 1 2 3\n", axi = "1\n1 0\n";
  const std::vector<std::array<std::string, 4>> cases{
      {"3 1\n", ele, axi, "mesh.node, line 1: the dimension must be"},
      {"9999999 2\n1 0 0\n", ele, axi, "mesh.node, line 2: the file ends after 1 of its 9999999"},
      {"3 2\n5 0 0\n", ele, axi, "the first node's number must be a whole number from 0 to 1"},
      {"3 2\n1 0 0\n3 1 0\n", ele, axi, "line 3: node 2 must come next, not 3"},
      {"3 2 1\n1 0 0\n", ele, axi, "line 2: a number is missing"},
      {"3 2\n1 0,5 0\n", ele, axi, "decimal comma"},
      {node, "1 3 0\n1 0 1 2\n", axi,
       "mesh.ele, line 2: a node must be a whole number from 1 to 3"},
      {node, "1 5 0\n", axi, "an element of 5 nodes in 2 dimensions"},
      {node, ele + "2 1 2 3\n", axi, "mesh.ele, line 3: there are more than 1"},
      {node, ele, "2\n1 0\n", "mesh.axi, line 1: there are 2 fibres, but the mesh has 1"},
      {node, ele, "1 0\n", "mesh.axi, line 1: the first line must be the number"},
      {node, ele, "1\n1 0 0\n", "a fibre takes 2 numbers, or 4"}};
  for (const auto &[nodes, elements, fibers, cause] : cases) {
    saved("mesh.ele", elements);
    saved("mesh.axi", fibers);
    EXPECT_THAT(failure_of(read_tetgen, saved("mesh.node", nodes)), HasSubstr(cause));
  }
}
