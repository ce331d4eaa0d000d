// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "common/vtk_access.h"
#include "common/vtk_counts.h"

#include <vtkBase64Utilities.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>

namespace Cardiac {
namespace {

constexpr double BEST_COMPRESSION = 10000.0;    // above what LZMA reaches on zeros

// As the library reads it: 0 if it is absent or no number.
double count_of(vtkXMLDataElement &element, const std::string &attribute)
{
  double count = 0.0;
  return element.GetScalarAttribute(attribute.c_str(), count) ? count : 0.0;
}

// Those of a grid along each axis; -1 if it is empty or has no such attribute.
std::array<double, 3> steps_of(vtkXMLDataElement &element, const char *attribute)
{
  std::array<double, 6> extent{};
  if (element.GetVectorAttribute(attribute, 6, extent.data()) < 6) return {-1.0, -1.0, -1.0};
  return {extent[1] - extent[0], extent[3] - extent[2], extent[5] - extent[4]};
}

// The points of a piece of a grid, or its cells.
double count_in_extent(vtkXMLDataElement &piece, bool points)
{
  double count = 1.0;
  for (const double steps : steps_of(piece, "Extent"))
    count *= steps < 0.0 ? 0.0 : (points ? steps + 1.0 : std::max(steps, 1.0));
  return count;
}

double bits_of_type(const std::string &type)
{
  for (const int bits : {64, 32, 16})
    if (type.find(std::to_string(bits)) != std::string::npos) return bits;
  return type == "Bit" ? 1.0 : 8.0;
}

class XmlCounts {
 public:
  XmlCounts(const VtkText &text, vtkXMLDataElement &root) :
      text(text), size(static_cast<double>(text.bytes.size())),
      type(trimmed_attribute(root, "type")), compressed(root.GetAttribute("compressor")),
      big_endian(trimmed_attribute(root, "byte_order") == "BigEndian"),
      header_word(trimmed_attribute(root, "header_type") == "UInt64" ? 8 : 4)
  {
    vtkXMLDataElement *appended = root.FindNestedElementWithName("AppendedData");
    raw = appended && trimmed_attribute(*appended, "encoding") == "raw";
  }

  void check(vtkXMLDataElement &element) const;

 private:
  template <class... Parts>
  [[noreturn]] void fail(vtkXMLDataElement &element, const Parts &...parts) const
  {
    throw Failure(text.path, " is damaged at ", text.place(element.GetXMLByteIndex()), ": ",
                  parts...);
  }

  void check_array(vtkXMLDataElement &array) const;
  double tuples_due(vtkXMLDataElement &array) const;
  std::size_t start_of_data(vtkXMLDataElement &array, bool appended) const;
  double numbers_in_text(std::size_t start, double due) const;
  std::array<double, 3> header_at(std::size_t start, bool encoded) const;
  double bytes_held(vtkXMLDataElement &array, bool appended) const;

  const VtkText &text;
  double size;
  std::string type;
  bool compressed, big_endian, raw;
  std::size_t header_word;
};

void XmlCounts::check(vtkXMLDataElement &element) const
{
  for (const std::string what :
       {"Points", "Cells", "Verts", "Lines", "Strips", "Polys", "Tuples", "Components"}) {
    const double count = count_of(element, "NumberOf" + what);
    if (count < 0.0 || count > size * (compressed && what != "Components" ? BEST_COMPRESSION : 8.0))
      fail(element, "NumberOf", what, " cannot be ", count, " in a file of ", size, " bytes");
  }
  for (const char *extent : {"WholeExtent", "Extent"})
    for (const double steps : steps_of(element, extent))
      if (steps < -1.0 || steps > LONGEST_GRID_AXIS)
        fail(element, "an axis of ", extent, " cannot have ", steps, " steps");
  const std::string name = element.GetName();
  if (name == "DataArray" || name == "Array") return check_array(element);
  for (int n = 0; n < element.GetNumberOfNestedElements(); ++n) check(*element.GetNestedElement(n));
}

void XmlCounts::check_array(vtkXMLDataElement &array) const
{
  const double due = tuples_due(array) * std::max(count_of(array, "NumberOfComponents"), 1.0);
  const bool appended = array.GetAttribute("offset");
  const double held =
      appended || trimmed_attribute(array, "format") == "binary"
          ? 8.0 * bytes_held(array, appended) / bits_of_type(trimmed_attribute(array, "type"))
          : numbers_in_text(start_of_data(array, false), due);
  if (held < due)
    fail(array, "array '", trimmed_attribute(array, "Name"), "' of ", array.GetParent()->GetName(),
         " has ", static_cast<long long>(held), " numbers, but the counts ask for ", due);
}

// 0 where no count says it.
double XmlCounts::tuples_due(vtkXMLDataElement &array) const
{
  vtkXMLDataElement *group = array.GetParent(), *piece = group ? group->GetParent() : nullptr;
  if (!piece) return 0.0;
  const std::string name = group->GetName();
  const bool on_points = name == "Points" || name == "PointData";
  if (name == "FieldData") return count_of(array, "NumberOfTuples");
  if (!on_points && name != "CellData")
    return trimmed_attribute(array, "Name") == "offsets" ? count_of(*piece, "NumberOf" + name) : 0;
  if (type != "UnstructuredGrid" && type != "PolyData") return count_in_extent(*piece, on_points);
  if (on_points) return count_of(*piece, "NumberOfPoints");
  if (type != "PolyData") return count_of(*piece, "NumberOfCells");
  return count_of(*piece, "NumberOfVerts") + count_of(*piece, "NumberOfLines") +
         count_of(*piece, "NumberOfStrips") + count_of(*piece, "NumberOfPolys");
}

// At most the size of the file.
std::size_t XmlCounts::start_of_data(vtkXMLDataElement &array, bool appended) const
{
  const std::string &bytes = text.bytes;
  const std::size_t mark =
      appended ? bytes.find('_', text.text_size) : bytes.find('>', array.GetXMLByteIndex());
  if (mark == bytes.npos) return bytes.size();
  if (!appended) return std::min(bytes.find_first_not_of(VtkText::BLANKS, mark + 1), bytes.size());
  const double start = static_cast<double>(mark + 1) + count_of(array, "offset");
  return static_cast<std::size_t>(std::clamp(start, 0.0, size));
}

// Like the library, it ignores what follows the numbers that are due.
double XmlCounts::numbers_in_text(std::size_t start, double due) const
{
  const char *const first = text.bytes.data();
  const char *const end = first + std::min(text.bytes.find('<', start), text.bytes.size());
  double count = 0.0, value = 0.0;
  for (const char *at = first + start; at < end;) {
    if (std::isspace(static_cast<unsigned char>(*at))) {
      if (count == due) break;
      ++at;
      continue;
    }
    const auto parsed = std::from_chars(at + (*at == '+' ? 1 : 0), end, value);
    if (parsed.ec == std::errc::invalid_argument) text.refuse_number(at - first);
    at = parsed.ptr;
    ++count;
  }
  return count;
}

// The first words of binary data: their size or, if they are compressed, the number of blocks, the
// size of a block, and that of the last one unless it is full.
std::array<double, 3> XmlCounts::header_at(std::size_t start, bool encoded) const
{
  std::array<unsigned char, 24> bytes{};
  const auto *data = reinterpret_cast<const unsigned char *>(text.bytes.data()) + start;
  const std::size_t left = text.bytes.size() - start;
  if (encoded)
    vtkBase64Utilities::DecodeSafely(data, left, bytes.data(), bytes.size());
  else
    std::copy_n(data, std::min(left, bytes.size()), bytes.begin());
  std::array<double, 3> words{};
  for (std::size_t word = 0; word < words.size(); ++word)
    for (std::size_t n = 0; n < header_word; ++n)
      words[word] =
          256.0 * words[word] + bytes[word * header_word + (big_endian ? n : header_word - 1 - n)];
  return words;
}

double XmlCounts::bytes_held(vtkXMLDataElement &array, bool appended) const
{
  const std::size_t start = start_of_data(array, appended);
  const double left = size - static_cast<double>(start);
  const auto [first, block, last] = header_at(start, !(appended && raw));
  if (!compressed) return std::min(first, left);
  if (first * static_cast<double>(header_word) > left)
    fail(array, "array '", trimmed_attribute(array, "Name"), "' cannot have ", first,
         " compressed blocks in the ", left, " bytes that follow");
  if (first == 0.0) return 0.0;
  return std::min((first - 1.0) * block + (last > 0.0 ? last : block), BEST_COMPRESSION * left);
}

}    // namespace

void check_xml_counts(const VtkText &text, vtkXMLDataElement &root)
{
  XmlCounts(text, root).check(root);
}

}    // namespace Cardiac
