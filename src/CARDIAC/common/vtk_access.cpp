// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "common/vtk_access.h"

#include "common/vtk_text.h"

#include <vtkAppendFilter.h>
#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkCharArray.h>
#include <vtkDataSetReader.h>
#include <vtkLogger.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStringOutputWindow.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLDataParser.h>
#include <vtkXMLGenericDataObjectReader.h>

#include <filesystem>
#include <fstream>
#include <regex>
#include <sys/resource.h>
#include <unistd.h>

namespace Cardiac {

namespace {

// While it lives, VTK's errors and warnings come here. A reader that meets damage often says so
// only in a warning, and returns what it has.
class Complaints {
 public:
  Complaints() : previous(vtkOutputWindow::GetInstance())
  {
    vtkLogger::SetStderrVerbosity(vtkLogger::VERBOSITY_OFF);
    vtkOutputWindow::SetInstance(window);
  }
  ~Complaints()
  {
    vtkOutputWindow::SetInstance(previous);
    if (!vtkStringOutputWindow::SafeDownCast(previous))
      vtkLogger::SetStderrVerbosity(vtkLogger::VERBOSITY_INFO);
  }
  Complaints(const Complaints &) = delete;
  Complaints &operator=(const Complaints &) = delete;

  void raise(const std::string &path) const
  {
    // A message is a line with its place in VTK's source, then "class (address): cause".
    std::istringstream lines(window->GetOutput());
    const std::regex place("^(ERROR|Warning|Generic Warning): In "),
        speaker(R"(^vtk\w+ \(\w+\): )");
    for (std::string line; std::getline(lines, line);) {
      line = std::regex_replace(line.substr(0, 400), speaker, "");
      if (line.empty() || std::regex_search(line, place)) continue;
      if (line.rfind("Reading file version", 0) == 0) continue;    // a newer one may well be read
      std::replace_if(
          line.begin(), line.end(), [](char c) { return c >= 0 && c < ' '; }, '?');
      throw Failure(path, " is damaged, or is no VTK data set. VTK says: ", line);
    }
  }

 private:
  vtkSmartPointer<vtkOutputWindow> previous;
  vtkNew<vtkStringOutputWindow> window;
};

// While it lives, the process can grow only by what a file of this size could unpack to. VTK
// believes the counts in a damaged file, and would fill the machine's memory before it noticed.
class MemoryCap {
 public:
  explicit MemoryCap(const std::filesystem::path &path)
  {
    constexpr rlim_t SLACK = 256U << 20U, BEST_COMPRESSION = 10000;
    std::ifstream usage("/proc/self/statm");    // the sixth number is the pages of data
    rlim_t pages = 0;
    for (int column = 0; column < 6; ++column) usage >> pages;
    capped = usage && getrlimit(RLIMIT_DATA, &original) == 0;
    if (!capped) return;
    const rlim_t cap = pages * sysconf(_SC_PAGESIZE) + SLACK + BEST_COMPRESSION * file_size(path);
    const rlimit lower{std::min(original.rlim_cur, cap), original.rlim_max};
    setrlimit(RLIMIT_DATA, &lower);
  }
  ~MemoryCap()
  {
    if (capped) setrlimit(RLIMIT_DATA, &original);
  }
  MemoryCap(const MemoryCap &) = delete;
  MemoryCap &operator=(const MemoryCap &) = delete;

 private:
  rlimit original{};
  bool capped;
};

vtkSmartPointer<vtkDataObject> open_legacy(const std::string &path)
{
  const MemoryCap cap(path);
  std::string text = legacy_text(path);
  vtkNew<vtkCharArray> input;
  input->SetArray(text.data(), static_cast<vtkIdType>(text.size()), 1);
  vtkNew<vtkDataSetReader> reader;
  reader->ReadFromInputStringOn();
  reader->SetInputArray(input);
  reader->ReadAllVectorsOn();
  reader->ReadAllScalarsOn();
  reader->ReadAllFieldsOn();
  reader->Update();
  return reader->GetOutputDataObject(0);
}

// Nothing if the file is the parallel form of a data set.
vtkSmartPointer<vtkXMLReader> serial_reader(const std::string &path)
{
  vtkNew<vtkXMLGenericDataObjectReader> any;
  bool parallel = false;
  const int type = any->ReadOutputType(path.c_str(), parallel);
  if (parallel) return nullptr;
  const auto reader = vtkXMLGenericDataObjectReader::CreateReader(type, false);
  return reader ? reader : vtkSmartPointer<vtkXMLReader>(any);
}

vtkSmartPointer<vtkDataObject> open_serial(const std::string &path, vtkXMLReader &reader)
{
  const MemoryCap cap(path);
  reader.SetFileName(path.c_str());
  if (const auto text = mended_xml_text(path)) {
    reader.ReadFromInputStringOn();
    reader.SetInputString(*text);
  }
  reader.Update();
  return reader.GetOutputDataObject(0);
}

// The readers take these arrays on trust, and a data set reads past their ends if they disagree.
bool is_consistent(vtkDataSet *data)
{
  const auto valid = [](vtkCellArray *cells) { return !cells || cells->IsValid(); };
  if (auto *grid = vtkUnstructuredGrid::SafeDownCast(data))
    return grid->GetNumberOfCells() == 0 ||
           (valid(grid->GetCells()) && grid->GetCellTypesArray() &&
            grid->GetCellTypesArray()->GetNumberOfValues() == grid->GetNumberOfCells());
  if (auto *surface = vtkPolyData::SafeDownCast(data))
    return valid(surface->GetVerts()) && valid(surface->GetLines()) && valid(surface->GetPolys()) &&
           valid(surface->GetStrips());
  return true;
}

// Calls `open`, and checks what it returns.
template <class Open> vtkSmartPointer<vtkDataSet> checked(const std::string &path, const Open &open)
{
  const Complaints complaints;
  vtkSmartPointer<vtkDataObject> object;
  try {
    object = open();
  } catch (const Failure &) {
    throw;
  } catch (const std::exception &) {    // of an allocation
    throw Failure(path, " is damaged, or is too large for the memory");
  }
  complaints.raise(path);
  vtkDataSet *data = vtkDataSet::SafeDownCast(object);
  if (!data) throw Failure(path, " holds no single data set. In ParaView, apply Merge Blocks");
  if (!is_consistent(data)) throw Failure(path, " is damaged: its lists of cells disagree");
  if (auto *surface = vtkPolyData::SafeDownCast(data)) surface->BuildCells();
  complaints.raise(path);
  return data;
}

vtkSmartPointer<vtkDataSet> open_piece(const std::string &path)
{
  const bool legacy = is_legacy_vtk(path);
  return checked(path, [&] {
    const auto reader = legacy ? nullptr : serial_reader(path);
    if (!reader) throw Failure(path, " cannot be a piece: it is no serial XML file");
    return open_serial(path, *reader);
  });
}

// The library's parallel readers open the pieces unchecked, so they only join those of a grid,
// once each has passed.
vtkSmartPointer<vtkDataObject> open_parallel(const std::string &path)
{
  const auto root = open_xml(path);
  const char *type = root->GetAttribute("type");
  vtkXMLDataElement *list = type ? root->FindNestedElementWithName(type) : nullptr;
  if (!list || !list->FindNestedElementWithName("Piece")) throw Failure(path, " lists no pieces");
  vtkNew<vtkAppendFilter> unstructured;
  for (int n = 0; n < list->GetNumberOfNestedElements(); ++n) {
    vtkXMLDataElement *item = list->GetNestedElement(n);
    if (item->GetName() != std::string("Piece")) continue;
    const char *source = item->GetAttribute("Source");
    if (!source) throw Failure(path, ": a Piece has no Source");
    const auto piece = open_piece(std::filesystem::path(path).parent_path() / source);
    if (piece->GetExtentType() != VTK_3D_EXTENT) unstructured->AddInputData(piece);
  }
  vtkNew<vtkXMLGenericDataObjectReader> grid;
  grid->SetFileName(path.c_str());
  vtkAlgorithm *joiner = unstructured;
  if (unstructured->GetNumberOfInputConnections(0) == 0) joiner = grid;
  joiner->Update();
  return joiner->GetOutputDataObject(0);
}

}    // namespace

vtkSmartPointer<vtkDataSet> open_data_set(const std::string &path)
{
  if (is_legacy_vtk(path)) return checked(path, [&] { return open_legacy(path); });
  return checked(path, [&] {
    const auto reader = serial_reader(path);
    return reader ? open_serial(path, *reader) : open_parallel(path);
  });
}

Words array_names(vtkDataSet &set)
{
  Words names;
  for (vtkFieldData *group : std::array<vtkFieldData *, 2>{set.GetPointData(), set.GetCellData()})
    for (int i = 0; i < group->GetNumberOfArrays(); ++i)
      if (group->GetArrayName(i)) names.emplace_back(group->GetArrayName(i));
  return names;
}

bool is_marked(vtkDataSet &set, vtkIdType cell, int marks)
{
  vtkUnsignedCharArray *ghosts = set.GetCellGhostArray();
  return ghosts && cell < ghosts->GetNumberOfValues() && (ghosts->GetValue(cell) & marks);
}

void checked_nodes(const std::string &path, vtkDataSet &set, vtkIdType cell, vtkIdList &nodes)
{
  set.GetCellPoints(cell, &nodes);
  for (const vtkIdType node : nodes)
    if (node < 0 || node >= set.GetNumberOfPoints())
      throw Failure(path, ": cell ", cell, " uses point ", node, ", but there are ",
                    set.GetNumberOfPoints(), " points");
}

vtkSmartPointer<vtkXMLDataElement> open_xml(const std::string &path)
{
  std::istringstream stream(xml_list_text(path));
  const Complaints complaints;
  vtkNew<vtkXMLDataParser> parser;
  parser->SetStream(&stream);
  parser->SetAttributesEncoding(VTK_ENCODING_UTF_8);
  const bool parsed = parser->Parse() != 0;
  complaints.raise(path);
  if (!parsed || !parser->GetRootElement()) throw Failure(path, " is not XML");
  return parser->GetRootElement();
}

}    // namespace Cardiac
