// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "flow/collection.h"

#include "common/vtk_access.h"
#include "util/text.h"

#include <filesystem>
#include <set>

namespace Platelet {

using Cardiac::Failure;
using Cardiac::trimmed_attribute;

namespace {

bool has_extension(const std::string &path, const char *lower, const char *upper)
{
  const std::string extension = std::filesystem::path(path).extension();
  return extension == lower || extension == upper;
}

std::string existing(const std::filesystem::path &file)
{
  std::error_code error;
  if (!std::filesystem::is_regular_file(file, error))
    throw Failure("there is no file ", file.string());
  return file;
}

class Lister {
 public:
  explicit Lister(const std::string &path) : folder(std::filesystem::path(path).parent_path()) {}

  void add(vtkXMLDataElement *entry)
  {
    const std::string name = trimmed_attribute(*entry, "file"),
                      when = trimmed_attribute(*entry, "timestep");
    if (name.empty()) throw Failure("it names no file");
    const double time = when.empty() ? 0.0 : Cardiac::to_number(when);
    if (!parts
             .insert({time,
                      trimmed_attribute(*entry, "group") + " " + trimmed_attribute(*entry, "part")})
             .second)
      throw Failure("an earlier one has the same part and timestep, ", time);
    collection[time].push_back(existing(folder / name));
  }

  Collection collection;

 private:
  std::filesystem::path folder;
  std::set<std::pair<double, std::string>> parts;
};

}    // namespace

Collection read_collection(const std::string &path)
{
  if (!has_extension(path, ".pvd", ".PVD")) return {{0.0, {path}}};

  const auto root = Cardiac::open_xml(path);
  vtkXMLDataElement *list = root->FindNestedElementWithName("Collection");
  if (!list) throw Failure(path, " has no Collection element");
  Lister lister(path);
  for (int i = 0; i < list->GetNumberOfNestedElements(); ++i) {
    vtkXMLDataElement *entry = list->GetNestedElement(i);
    try {
      if (std::string(entry->GetName()) != "DataSet")
        throw Failure(Cardiac::unknown_name("element", entry->GetName(), {"DataSet"}));
      lister.add(entry);
    } catch (const Failure &failure) {
      throw Failure(path, ", data set ", i + 1, ": ", failure.what());
    }
  }
  if (lister.collection.empty()) throw Failure(path, " lists no data set");
  return lister.collection;
}

bool is_multiblock(const std::string &path)
{
  return has_extension(path, ".vtm", ".VTM");
}

std::vector<std::string> blocks_of(const std::string &path)
{
  const auto root = Cardiac::open_xml(path);
  std::vector<vtkXMLDataElement *> pending{root->FindNestedElementWithName("vtkMultiBlockDataSet")};
  if (!pending[0]) throw Failure(path, " has no vtkMultiBlockDataSet element");
  std::vector<std::string> files;
  while (!pending.empty()) {
    vtkXMLDataElement *element = pending.back();
    pending.pop_back();
    for (int i = element->GetNumberOfNestedElements(); i-- > 0;)
      pending.push_back(element->GetNestedElement(i));
    const std::string name = trimmed_attribute(*element, "file");
    if (name.empty()) continue;    // a group, or an empty block
    try {
      files.push_back(existing(std::filesystem::path(path).parent_path() / name));
    } catch (const Failure &failure) {
      throw Failure(path, ", data set ", files.size() + 1, ": ", failure.what());
    }
  }
  if (files.empty()) throw Failure(path, " lists no data set");
  return files;
}

}    // namespace Platelet
