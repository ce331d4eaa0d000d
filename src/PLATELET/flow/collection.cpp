// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "flow/collection.h"

#include "common/vtk_access.h"
#include "util/text.h"

#include <filesystem>
#include <set>

namespace Platelet {

using Cardiac::Failure;

namespace {

std::string attribute(vtkXMLDataElement *element, const char *name)
{
  const char *value = element->GetAttribute(name);
  const std::string text = value ? value : "";
  const std::size_t first = text.find_first_not_of(' ');
  return first == std::string::npos ? ""
                                    : text.substr(first, text.find_last_not_of(' ') - first + 1);
}

class Lister {
 public:
  explicit Lister(const std::string &path) : folder(std::filesystem::path(path).parent_path()) {}

  void add(vtkXMLDataElement *entry)
  {
    const std::string name = attribute(entry, "file"), when = attribute(entry, "timestep");
    if (name.empty()) throw Failure("it names no file");
    const double time = when.empty() ? 0.0 : Cardiac::to_number(when);
    if (!parts.insert({time, attribute(entry, "group") + " " + attribute(entry, "part")}).second)
      throw Failure("an earlier one has the same part and timestep, ", time);
    const std::string file = folder / name;
    std::error_code error;
    if (!std::filesystem::is_regular_file(file, error)) throw Failure("there is no file ", file);
    collection[time].push_back(file);
  }

  Collection collection;

 private:
  std::filesystem::path folder;
  std::set<std::pair<double, std::string>> parts;
};

}    // namespace

Collection read_collection(const std::string &path)
{
  const std::string extension = std::filesystem::path(path).extension();
  if (extension != ".pvd" && extension != ".PVD") return {{0.0, {path}}};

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

}    // namespace Platelet
