// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/mesh_name.h"

#include <algorithm>
#include <cctype>
#include <filesystem>

namespace Cardiac {
namespace {

const Words CARP_ENDINGS{".pts", ".elem", ".lon", ".bpts", ".belem", ".blon"};
const Words TETGEN_ENDINGS{".node", ".ele", ".face", ".axi", ".ortho"};

bool is_among(const Words &endings, const std::string &ending)
{
  return std::find(endings.begin(), endings.end(), ending) != endings.end();
}

bool is_present(const std::string &path)
{
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

}    // namespace

std::string ending_of(const std::string &path)
{
  std::string ending = std::filesystem::path(path).extension();
  for (char &c : ending) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return ending;
}

MeshName::MeshName(const std::string &name) : base(name), named(ending_of(name))
{
  if (named.rfind(".vt", 0) == 0 || named.rfind(".pvt", 0) == 0 || named == ".pvd") {
    kind = VTK;
    return;
  }
  if (is_among(CARP_ENDINGS, named) || is_among(TETGEN_ENDINGS, named)) {
    base.resize(name.size() - named.size());
    capitals = name != base + named;
  } else {
    named = ending_of(file({".pts", ".bpts", ".node"}));
    std::error_code ignored;
    if (!is_present(with(named)) && std::filesystem::is_regular_file(name, ignored))
      throw Failure(name, " is by its ending neither a VTK file nor a mesh of openCARP (.pts, ",
                    ".bpts) or TetGen (.node)");
  }
  kind = is_among(TETGEN_ENDINGS, named) ? TETGEN : CARP;
}

std::string MeshName::with(const std::string &ending) const
{
  std::string path = base;
  for (const char c : ending) path += capitals ? static_cast<char>(std::toupper(c)) : c;
  return path;
}

std::string MeshName::file(const Words &endings) const
{
  if (is_among(endings, named)) return with(named);
  for (const std::string &ending : endings)
    if (is_present(with(ending))) return with(ending);
  return with(endings.front());
}

std::string MeshName::fiber_file(const Words &endings, const std::string &chosen) const
{
  if (!chosen.empty()) return chosen;
  std::string path = file(endings);
  if (!is_present(path))
    throw Failure("cannot open ", path, " or ", with(endings.back()),
                  ": there is no such file. Name the file of fibres with the keyword fibers, or ",
                  "give their direction with the keyword fiber");
  return path;
}

}    // namespace Cardiac
