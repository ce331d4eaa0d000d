// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "common/vtk_access.h"

#include "common/vtk_counts.h"

#include <vtkAppendFilter.h>
#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkCharArray.h>
#include <vtkCommand.h>
#include <vtkDataObjectTypes.h>
#include <vtkIdList.h>
#include <vtkLogger.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataReader.h>
#include <vtkRectilinearGridReader.h>
#include <vtkStringOutputWindow.h>
#include <vtkStructuredGridReader.h>
#include <vtkStructuredPointsReader.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>
#include <vtkUnstructuredGridReader.h>
#include <vtkVersionMacros.h>
#include <vtkXMLDataParser.h>
#include <vtkXMLGenericDataObjectReader.h>
#include <vtkXMLUnstructuredGridReader.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <functional>
#include <regex>
#include <strings.h>

namespace Cardiac {

namespace {

constexpr const char *NOT_ONE_SET = " holds no single data set. In ParaView, apply Merge Blocks";

// While it lives, VTK's errors and warnings come here. A reader that meets damage often says so
// only in a warning, and returns what it has.
class Complaints {
 public:
  explicit Complaints(std::string path) :
      path(std::move(path)), previous(vtkOutputWindow::GetInstance())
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

  void raise() const
  {
    if (const std::string cause = first_cause(); !cause.empty())
      throw Failure(path, " is damaged, or is no VTK data set. ",
                    locate ? "At " + locate() + ", " : "", "VTK says: ", cause);
  }

  // Throws from within the library, while `place` can still tell where the reader is. A legacy
  // reader that went on after some of its errors would crash.
  void raise_at_once(std::function<std::string()> place)
  {
    locate = std::move(place);
    for (const auto event : {vtkCommand::ErrorEvent, vtkCommand::WarningEvent})
      window->AddObserver(event, this, &Complaints::on_event);
  }

 private:
  void on_event() { raise(); }    // VTK takes no const method

  // A message is a line with its place in VTK's source, then "class (address): cause". After an
  // error in unpacking, a later one names the array.
  std::string first_cause() const
  {
    static const std::regex source("^(ERROR|Warning|Generic Warning): In "),
        speaker(R"(^vtk\w+ \(\w+\): )");
    std::istringstream lines(window->GetOutput());
    std::string cause;
    for (std::string line; std::getline(lines, line);) {
      line = std::regex_replace(line.substr(0, 400), speaker, "");
      if (line.empty() || std::regex_search(line, source)) continue;
      if (line.rfind("Reading file version", 0) == 0) continue;    // a newer one may well be read
      std::replace_if(
          line.begin(), line.end(), [](unsigned char c) { return c < ' '; }, '?');
      if (line.rfind("Cannot read", 0) == 0)
        return cause.empty() ? line : message(cause, " ", line);
      if (cause.empty()) cause = line;
    }
    return cause;
  }

  std::string path;
  std::function<std::string()> locate;
  vtkSmartPointer<vtkOutputWindow> previous;
  vtkNew<vtkStringOutputWindow> window;
};

// The library's reader of any type hides the one that does the work, and with it the place of an
// error.
vtkSmartPointer<vtkDataReader> legacy_reader(const VtkText &text)
{
  static const std::regex heading(R"(\n\s*(ASCII|BINARY)\s+DATASET\s+(\w+))", std::regex::icase);
  const std::string head = text.bytes.substr(0, 1000);
  std::smatch found;
  std::regex_search(head, found, heading);
  const auto is = [type = found.str(2)](const std::string &name) {
    return strncasecmp(type.c_str(), name.c_str(), name.size()) == 0;
  };
  if (is("POLYDATA")) return vtkSmartPointer<vtkPolyDataReader>::New();
  if (is("STRUCTURED_POINTS")) return vtkSmartPointer<vtkStructuredPointsReader>::New();
  if (is("STRUCTURED_GRID")) return vtkSmartPointer<vtkStructuredGridReader>::New();
  if (is("RECTILINEAR_GRID")) return vtkSmartPointer<vtkRectilinearGridReader>::New();
  if (is("MULTI")) throw Failure(text.path, NOT_ONE_SET);
  return vtkSmartPointer<vtkUnstructuredGridReader>::New();
}

vtkSmartPointer<vtkDataObject> open_legacy(VtkText &text)
{
  check_legacy_counts(text);
  vtkNew<vtkCharArray> input;
  input->SetArray(text.bytes.data(), static_cast<vtkIdType>(text.bytes.size()), 1);
  const auto reader = legacy_reader(text);
  Complaints complaints(text.path);
  complaints.raise_at_once([&] {
    std::istream *stream = reader->GetIStream();
    return text.place(stream ? stream->rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in)
                             : std::streampos(0));
  });
  reader->ReadFromInputStringOn();
  reader->SetInputArray(input);
  reader->ReadAllVectorsOn();
  reader->ReadAllScalarsOn();
  reader->ReadAllFieldsOn();
  reader->Update();
  return reader->GetOutputDataObject(0);
}

// The elements, without their data.
vtkSmartPointer<vtkXMLDataElement> parsed(const VtkText &text)
{
  check_nesting(text);
  const std::size_t appended = text.bytes.find('_', text.text_size);
  std::istringstream stream(text.bytes.substr(0, std::min(appended, text.bytes.size() - 1) + 1));
  const Complaints complaints(text.path);
  vtkNew<vtkXMLDataParser> parser;
  parser->SetStream(&stream);
  parser->SetAttributesEncoding(VTK_ENCODING_UTF_8);
  parser->SetIgnoreCharacterData(1);
  const bool whole = parser->Parse() != 0;
  complaints.raise();
  if (!whole || !parser->GetRootElement()) throw Failure(text.path, " is not XML");
  return parser->GetRootElement();
}

// To report a bad array of cells, VTK 9.1 reads the name of the element PointData.
void supply_point_data(VtkText &text)
{
  constexpr std::string_view EMPTY = "<PointData/>";
  const auto find = [&](const char *tag, std::size_t from) {
    return std::string_view(text.bytes).substr(0, text.text_size).find(tag, from);
  };
  if (find("<PointData", 0) != std::string::npos) return;
  for (auto at = find("<CellData", 0); at != std::string::npos;
       at = find("<CellData", at + EMPTY.size() + 1)) {
    text.bytes.insert(at, EMPTY);
    text.text_size += EMPTY.size();
    text.mended = true;
  }
}

bool is_serial(const std::string &type)
{
  return type == "UnstructuredGrid" || type == "PolyData" || type == "ImageData" ||
         type == "RectilinearGrid" || type == "StructuredGrid";
}

// As a rank with no share of the mesh writes it. The library warns of such a file.
bool has_no_points(vtkXMLDataElement &root, const std::string &type)
{
  vtkXMLDataElement *list = root.FindNestedElementWithName(type.c_str());
  if (!list || !list->FindNestedElementWithName("Piece")) return false;
  for (int n = 0; n < list->GetNumberOfNestedElements(); ++n) {
    vtkXMLDataElement &item = *list->GetNestedElement(n);
    if (item.GetName() == std::string("Piece") && trimmed_attribute(item, "NumberOfPoints") != "0")
      return false;
  }
  return true;
}

// The library follows the counts in the faces of polyhedra unchecked, and we need only the points.
class FacelessReader : public vtkXMLUnstructuredGridReader {
  int ReadPiece(vtkXMLDataElement *piece) override
  {
    vtkXMLDataElement *cells = piece->FindNestedElementWithName("Cells");
    for (int n = cells ? cells->GetNumberOfNestedElements() : 0; n-- > 0;) {
      const std::string name = trimmed_attribute(*cells->GetNestedElement(n), "Name");
      if (name.rfind("face", 0) == 0 || name.rfind("polyhedron", 0) == 0)
        cells->RemoveNestedElement(cells->GetNestedElement(n));
    }
    return vtkXMLUnstructuredGridReader::ReadPiece(piece);
  }
};

vtkSmartPointer<vtkXMLReader> serial_reader(const std::string &type)
{
  if (type != "UnstructuredGrid")
    return vtkXMLGenericDataObjectReader::CreateReader(
        vtkDataObjectTypes::GetTypeIdFromClassName(("vtk" + type).c_str()), false);
  const auto reader = vtk::TakeSmartPointer(new FacelessReader);
  reader->InitializeObjectBase();
  return reader;
}

vtkSmartPointer<vtkDataObject> open_serial(VtkText &text, vtkXMLDataElement &root)
{
  const std::string type = trimmed_attribute(root, "type");
  if (has_no_points(root, type)) return vtkSmartPointer<vtkUnstructuredGrid>::New();
  const auto reader = serial_reader(type);
  supply_point_data(text);
  reader->SetFileName(text.path.c_str());
  reader->SetReadFromInputString(text.mended);    // for which it makes two copies
  if (text.mended) reader->SetInputString(text.bytes);
  reader->Update();
  return reader->GetOutputDataObject(0);
}

vtkDataArray *cell_types(vtkUnstructuredGrid &grid)
{
#if VTK_MAJOR_VERSION == 9 && VTK_MINOR_VERSION < 6
  return grid.GetCellTypesArray();
#else
  return grid.GetCellTypes();
#endif
}

// The readers take these arrays on trust, and a data set reads past their ends if they disagree.
bool is_consistent(vtkDataSet *data)
{
  const auto valid = [](vtkCellArray *cells) { return !cells || cells->IsValid(); };
  if (auto *grid = vtkUnstructuredGrid::SafeDownCast(data))
    return grid->GetNumberOfCells() == 0 ||
           (valid(grid->GetCells()) && cell_types(*grid) &&
            cell_types(*grid)->GetNumberOfValues() == grid->GetNumberOfCells());
  if (auto *surface = vtkPolyData::SafeDownCast(data))
    return valid(surface->GetVerts()) && valid(surface->GetLines()) && valid(surface->GetPolys()) &&
           valid(surface->GetStrips());
  return true;
}

void turn_polyhedra_into_point_sets(vtkUnstructuredGrid &grid)
{
  if (grid.GetNumberOfCells() == 0) return;
  vtkNew<vtkUnsignedCharArray> types;
  types->DeepCopy(cell_types(grid));
  unsigned char *const begin = types->GetPointer(0), *const end = begin + grid.GetNumberOfCells();
  if (std::find(begin, end, VTK_POLYHEDRON) == end) return;
  std::replace(begin, end, VTK_POLYHEDRON, VTK_CONVEX_POINT_SET);
  const vtkSmartPointer<vtkCellArray> cells = grid.GetCells();
  grid.SetCells(types, cells);
}

// Leaves the marks of cells as the library wants them, whatever type and name a writer gave them.
void unify_ghost_marks(vtkDataSet &set)
{
  vtkCellData &arrays = *set.GetCellData();
  vtkDataArray *marks = arrays.GetArray(vtkDataSetAttributes::GhostArrayName());
  vtkDataArray *given = marks ? marks : arrays.GetArray("vtkGhostLevels");
  if (!given || vtkUnsignedCharArray::SafeDownCast(marks)) return;
  vtkNew<vtkUnsignedCharArray> unified;
  unified->SetName(vtkDataSetAttributes::GhostArrayName());
  for (vtkIdType cell = 0; cell < given->GetNumberOfTuples(); ++cell) {
    const double value = given->GetComponent(cell, 0);
    const double most = marks ? 255.0 : double{vtkDataSetAttributes::DUPLICATECELL};
    unified->InsertNextValue(static_cast<unsigned char>(value > 0.0 ? std::min(value, most) : 0.0));
  }
  arrays.AddArray(unified);
}

// Calls `open` with the file's text, and checks what it returns.
template <class Open> vtkSmartPointer<vtkDataSet> checked(const std::string &path, const Open &open)
{
  const Complaints complaints(path);
  vtkSmartPointer<vtkDataObject> object;
  try {
    VtkText text(path);
    object = open(text);
  } catch (const Failure &) {
    throw;
  } catch (const std::exception &) {    // of an allocation
    throw Failure(path, " is damaged, or is too large for the memory");
  }
  complaints.raise();
  vtkDataSet *data = vtkDataSet::SafeDownCast(object);
  if (!data) throw Failure(path, NOT_ONE_SET);
  if (!is_consistent(data)) throw Failure(path, " is damaged: its lists of cells disagree");
  if (auto *surface = vtkPolyData::SafeDownCast(data)) surface->BuildCells();
  if (auto *grid = vtkUnstructuredGrid::SafeDownCast(data)) turn_polyhedra_into_point_sets(*grid);
  complaints.raise();
  unify_ghost_marks(*data);
  return data;
}

vtkSmartPointer<vtkDataSet> open_piece(const std::string &path)
{
  return checked(path, [&](VtkText &text) {
    const auto root = text.is_legacy() ? nullptr : parsed(text);
    if (!root || !is_serial(trimmed_attribute(*root, "type")))
      throw Failure(path, " cannot be a piece: it is no serial XML file");
    check_xml_counts(text, *root);
    return open_serial(text, *root);
  });
}

// The filter trusts the points of cells, and drops an array that some pieces lack.
void append(const std::string &path, vtkDataSet &piece, vtkAppendFilter &whole)
{
  vtkNew<vtkIdList> nodes;
  for (vtkIdType cell = 0; cell < piece.GetNumberOfCells(); ++cell)
    checked_nodes(path, piece, cell, *nodes);
  piece.AllocateCellGhostArray();
  whole.AddInputData(&piece);
}

// Where pieces overlap, the library takes a cell from any one of them, with its mark as a copy.
vtkSmartPointer<vtkDataObject> joined_grid(const std::string &path)
{
  vtkNew<vtkXMLGenericDataObjectReader> reader;
  reader->SetFileName(path.c_str());
  reader->Update();
  vtkDataSet *grid = vtkDataSet::SafeDownCast(reader->GetOutputDataObject(0));
  if (!grid) return nullptr;
  unify_ghost_marks(*grid);
  vtkUnsignedCharArray *marks = grid->GetCellGhostArray();
  for (vtkIdType cell = 0; marks && cell < marks->GetNumberOfValues(); ++cell)
    marks->SetValue(cell, marks->GetValue(cell) & ~vtkDataSetAttributes::DUPLICATECELL);
  return grid;
}

// The library's parallel readers open the pieces unchecked, so they only join those of a grid,
// once each has passed.
vtkSmartPointer<vtkDataObject> open_parallel(const std::string &path, vtkXMLDataElement *list)
{
  if (!list || !list->FindNestedElementWithName("Piece")) throw Failure(path, " lists no pieces");
  vtkNew<vtkAppendFilter> unstructured;
  for (int n = 0; n < list->GetNumberOfNestedElements(); ++n) {
    vtkXMLDataElement *item = list->GetNestedElement(n);
    if (item->GetName() != std::string("Piece")) continue;
    const char *source = item->GetAttribute("Source");
    if (!source) throw Failure(path, ": a Piece has no Source");
    const std::string file = std::filesystem::path(path).parent_path() / source;
    const auto piece = open_piece(file);
    if (piece->GetExtentType() != VTK_3D_EXTENT) append(file, *piece, *unstructured);
  }
  if (unstructured->GetNumberOfInputConnections(0) == 0) return joined_grid(path);
  unstructured->Update();
  return unstructured->GetOutputDataObject(0);
}

}    // namespace

vtkSmartPointer<vtkDataSet> open_data_set(const std::string &path)
{
  return checked(path, [&](VtkText &text) {
    if (text.is_legacy()) return open_legacy(text);
    const auto root = parsed(text);
    check_xml_counts(text, *root);
    const std::string type = trimmed_attribute(*root, "type");
    if (is_serial(type)) {
      check_whole_grid(text, *root);
      return open_serial(text, *root);
    }
    if (type.rfind("vtk", 0) == 0 || type == "Collection") throw Failure(path, NOT_ONE_SET);
    if (type.empty() || !is_serial(type.substr(1)))
      throw Failure(path, " is no VTK data set: ", text.place(root->GetXMLByteIndex()),
                    " gives the type '", type, "'");
    return open_parallel(path, root->FindNestedElementWithName(type.c_str()));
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
  return parsed(VtkText(path));
}

std::string trimmed_attribute(vtkXMLDataElement &element, const char *name)
{
  const char *value = element.GetAttribute(name);
  std::string text = value ? value : "";
  text.erase(text.find_last_not_of(' ') + 1);
  return text.erase(0, text.find_first_not_of(' '));
}

}    // namespace Cardiac
