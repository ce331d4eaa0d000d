#include "mesh/vtk_access.h"

#include "util/error.h"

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

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <regex>
#include <sys/resource.h>
#include <unistd.h>

namespace Cardiac {

namespace {

constexpr std::string_view BYTE_ORDER_MARK = "\xEF\xBB\xBF", MINUS_SIGN = "\xE2\x88\x92";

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
    const bool lists_pieces = path.extension().string().rfind(".pvt", 0) == 0;
    capped = usage && !lists_pieces && getrlimit(RLIMIT_DATA, &original) == 0;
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

std::string contents(const std::string &path, std::size_t most)
{
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) throw Failure(path, " is a folder");
  std::ifstream file(path, std::ios::binary);
  if (!file) throw Failure("cannot open ", path, ": ", std::strerror(errno));
  const std::size_t size = std::filesystem::file_size(path, error);
  if (error || size == 0) throw Failure(path, " is empty");
  std::string text(std::min(size, most), '\0');
  file.read(text.data(), static_cast<std::streamsize>(text.size()));
  if (text.rfind(BYTE_ORDER_MARK, 0) == 0) text.erase(0, BYTE_ORDER_MARK.size());
  return text;
}

void replace_minus_signs(std::string &text)
{
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++kept) {
    const bool minus = text.compare(at, MINUS_SIGN.size(), MINUS_SIGN) == 0;
    text[kept] = minus ? '-' : text[at];
    at += minus ? MINUS_SIGN.size() : 1;
  }
  text.resize(kept);
}

// VTK would stop at the comma, and in an array's last number it would not say so.
void refuse_decimal_commas(const std::string &path, const std::string &text, std::size_t begin,
                           std::size_t end)
{
  const std::string_view part = std::string_view(text).substr(begin, end - begin);
  for (auto at = part.find(','); at != part.npos; at = part.find(',', at + 1)) {
    const std::size_t first = part.find_last_of(" \t\r\n", at) + 1;
    const std::string word(part.substr(first, part.find_first_of(" \t\r\n", at) - first));
    if (word.size() < 40 && std::regex_match(word, std::regex(R"([-+]?\d+,\d+([eE][-+]?\d+)?)")))
      throw Failure(path, ", line ", 1 + std::count(text.data(), &part[at], '\n'), ": '", word,
                    "' has a decimal comma; write a point");
  }
}

vtkSmartPointer<vtkDataObject> open_legacy(const std::string &path)
{
  std::string text = contents(path, std::string::npos);
  text.erase(0, text.find('#'));
  const std::string head = text.substr(0, 400);
  if (std::smatch format;
      std::regex_search(head, format, std::regex(R"(\n\s*ASCII\s)", std::regex::icase))) {
    refuse_decimal_commas(path, text, format.position(), text.size());
    replace_minus_signs(text);
  }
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

// The text before any appended data, which is binary.
void mend_markup(const std::string &path, std::string &markup)
{
  for (auto at = markup.find("<DataArray"); at != markup.npos;) {
    const auto next = markup.find("<DataArray", at + 1);
    for (at = markup.find('>', at); at < std::min(next, markup.size());
         at = markup.find('>', at + 1))
      refuse_decimal_commas(path, markup, at + 1, markup.find('<', at));
    at = next;
  }
  replace_minus_signs(markup);
  // To report a bad array of cells, VTK 9.1 reads the name of the element PointData.
  if (markup.find("<PointData") == markup.npos)
    for (auto at = markup.find("<CellData"); at != markup.npos;
         at = markup.find("<CellData", at + 20))
      markup.insert(at, "<PointData/>");
}

vtkSmartPointer<vtkDataObject> open_serial_or_parallel_xml(const std::string &path)
{
  vtkNew<vtkXMLGenericDataObjectReader> any;
  bool parallel = false;
  const int type = any->ReadOutputType(path.c_str(), parallel);
  vtkSmartPointer<vtkXMLReader> reader =
      vtkXMLGenericDataObjectReader::CreateReader(type, parallel);
  const bool serial = reader && !parallel;
  if (!serial) reader = any;
  reader->SetFileName(path.c_str());
  if (serial) {
    std::string text = contents(path, std::string::npos);
    std::string markup = text.substr(0, text.find("<AppendedData"));
    const std::size_t length = markup.size();
    mend_markup(path, markup);
    reader->ReadFromInputStringOn();
    reader->SetInputString(text.replace(0, length, markup));
  }
  reader->Update();
  return reader->GetOutputDataObject(0);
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

}    // namespace

vtkSmartPointer<vtkDataSet> open_data_set(const std::string &path)
{
  const std::string head = contents(path, 4096);
  const std::size_t first = head.find_first_not_of(" \t\r\n");
  const bool legacy = first != std::string::npos && head.compare(first, 5, "# vtk") == 0;
  if (!legacy && (first == std::string::npos || head[first] != '<'))
    throw Failure(path, " is no VTK file: it starts neither with '# vtk DataFile' nor with XML");

  const Complaints complaints;
  vtkSmartPointer<vtkDataObject> object;
  try {
    const MemoryCap cap(path);
    object = legacy ? open_legacy(path) : open_serial_or_parallel_xml(path);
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

Words array_names(vtkDataSet &set)
{
  Words names;
  for (vtkFieldData *group : std::array<vtkFieldData *, 2>{set.GetPointData(), set.GetCellData()})
    for (int i = 0; i < group->GetNumberOfArrays(); ++i)
      if (group->GetArrayName(i)) names.emplace_back(group->GetArrayName(i));
  return names;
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
  std::string text = contents(path, std::string::npos);
  text.erase(0, text.find('<'));
  replace_minus_signs(text);
  std::istringstream stream(text);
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
