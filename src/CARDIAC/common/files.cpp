// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "common/files.h"

#include "cardiac_paths.h"
#include "platform.h"
#include "util/error.h"
#include "utils.h"

#include <algorithm>
#include <dlfcn.h>
#include <filesystem>
#include <fstream>

using Cardiac::Failure;
namespace fs = std::filesystem;

namespace LAMMPS_NS::CardiacFiles {
namespace {

constexpr std::size_t LARGEST_FILE = 16U << 20U;

// The folder of the library, or of a statically linked lmp, which dladdr names only as it was
// typed.
fs::path folder_of_this_code()
{
  Dl_info info{};
  const bool shared = CARDIAC_SHARED && dladdr(reinterpret_cast<void *>(&locate), &info) != 0;
  std::error_code ignored;
  return fs::canonical(shared ? info.dli_fname : "/proc/self/exe", ignored).parent_path();
}

// Found as the library loads, since its path may be relative to a folder that the deck leaves.
const fs::path INSTALLED =
    (folder_of_this_code() / CARDIAC_INSTALLED_POTENTIALS).lexically_normal();

}    // namespace

std::string locate(const std::string &name)
{
  // LAMMPS's own search drops the folder from a name, and would so find another file.
  const fs::path given = name;
  const bool anchored =
      given.is_absolute() || std::any_of(given.begin(), given.end(),
                                         [](auto &part) { return part == "." || part == ".."; });
  std::vector<fs::path> folders{""};
  if (!anchored) {
    for (const auto &folder : platform::list_pathenv("LAMMPS_POTENTIALS"))
      folders.emplace_back(folder);
    folders.insert(folders.end(), {INSTALLED, CARDIAC_SOURCE_POTENTIALS});
  }
  std::string path;
  for (const fs::path &folder : folders)
    if (std::error_code ignored;
        path.empty() && !name.empty() && fs::exists(folder / given, ignored))
      path = folder / given;
  if (path.empty())
    throw Failure("cannot open ", name,
                  anchored ? "" : ", here or in the folders of LAMMPS_POTENTIALS");
  std::error_code error;
  if (fs::is_directory(path, error)) throw Failure(path, " is a folder");
  return path;
}

std::string read_whole(const std::string &path)
{
  std::ifstream file(path, std::ios::binary);
  std::string text;
  for (char chunk[4096]; file.read(chunk, sizeof(chunk)) || file.gcount() > 0;) {
    text.append(chunk, file.gcount());
    if (text.size() > LARGEST_FILE) throw Failure(path, " is larger than 16 MB");
  }
  if (!file.eof()) throw Failure("cannot read ", path, ": ", utils::getsyserror());
  return text;
}

}    // namespace LAMMPS_NS::CardiacFiles
