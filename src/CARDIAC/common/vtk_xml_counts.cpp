// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "common/vtk_access.h"
#include "common/vtk_counts.h"

#include <vtkBase64Utilities.h>

#include <algorithm>
#include <array>

namespace Cardiac {
namespace {

template <class... Parts>
[[noreturn]] void refuse(const VtkText &text, vtkXMLDataElement &element, const Parts &...parts)
{
  throw Failure(text.path, " is damaged at ", text.place(element.GetXMLByteIndex()), ": ", parts...,
                " in a file of ", text.bytes.size(), " bytes");
}

// The most that one byte of the file can hold: bits, or what its compressor makes of zeros.
double values_per_byte(vtkXMLDataElement &root)
{
  const std::string compressor = trimmed_attribute(root, "compressor");
  return compressor.empty() ? 8.0 : (compressor == "vtkLZMADataCompressor" ? 7100.0 : 1040.0);
}

// A grid need not list its points, so only an array can show that it is too large.
double cells_in_extent(const VtkText &text, vtkXMLDataElement &element, const char *attribute)
{
  std::array<double, 6> extent{};
  element.GetVectorAttribute(attribute, 6, extent.data());
  double cells = 1.0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double steps = extent[2 * axis + 1] - extent[2 * axis];    // -1 if the grid is empty
    if (steps < -1.0 || steps > LONGEST_GRID_AXIS)
      refuse(text, element, "an axis of ", attribute, " cannot have ", steps, " steps");
    cells *= std::max(steps, 1.0);
  }
  return cells;
}

// By its own count or that of its piece. 0 if neither says.
double tuples_of(vtkXMLDataElement &array)
{
  double count = 0.0;
  vtkXMLDataElement *list = array.GetParent(), *piece = list ? list->GetParent() : nullptr;
  if (array.GetScalarAttribute("NumberOfTuples", count) || !piece) return count;
  const std::string kind = list->GetName();
  if (kind == "Points" || kind == "PointData") piece->GetScalarAttribute("NumberOfPoints", count);
  if (kind == "CellData" || (kind == "Cells" && trimmed_attribute(array, "Name") == "offsets"))
    piece->GetScalarAttribute("NumberOfCells", count);
  return count;
}

void check_room(const VtkText &text, vtkXMLDataElement &array, double bytes)
{
  const double tuples = tuples_of(array);
  if (tuples > bytes * (trimmed_attribute(array, "type") == "Bit" ? 8.0 : 1.0))
    refuse(text, array, "an array of at most ", bytes, " bytes cannot have ", tuples, " values");
}

// Compressed data start with the number of their blocks, and the size of one when unpacked.
void check_blocks(const VtkText &text, vtkXMLDataElement &array, std::size_t start, bool raw)
{
  vtkXMLDataElement &root = *array.GetRoot();
  if (!root.GetAttribute("compressor") || start >= text.bytes.size()) return;
  std::array<unsigned char, 18> word{};
  const auto *data = reinterpret_cast<const unsigned char *>(&text.bytes[start]);
  const std::size_t left = text.bytes.size() - start;
  if (raw)
    std::copy_n(data, std::min(left, word.size()), word.begin());
  else
    vtkBase64Utilities::DecodeSafely(data, left, word.data(), word.size());
  const std::size_t width = trimmed_attribute(root, "header_type") == "UInt64" ? 8 : 4;
  const bool big_endian = trimmed_attribute(root, "byte_order") == "BigEndian";
  const auto number = [&](std::size_t index) {
    std::size_t value = 0;
    for (std::size_t n = 0; n < width; ++n)
      value = value << 8U | word[index * width + (big_endian ? n : width - 1 - n)];
    return value;
  };
  const std::size_t blocks = number(0);
  if (blocks > left) refuse(text, array, "an array cannot have ", blocks, " compressed blocks");
  check_room(text, array, static_cast<double>(blocks) * static_cast<double>(number(1)));
}

void check_data(const VtkText &text, vtkXMLDataElement &array)
{
  const std::string &bytes = text.bytes;
  vtkXMLDataElement *appended = array.GetRoot()->FindNestedElementWithName("AppendedData");
  if (unsigned long long offset = 0; appended && array.GetScalarAttribute("offset", offset))
    return check_blocks(text, array, bytes.find('_', text.text_size) + 1 + offset,
                        trimmed_attribute(*appended, "encoding") == "raw");
  const std::size_t end = bytes.find('<', array.GetXMLByteIndex() + 1);
  const std::size_t start = bytes.find_first_not_of(VtkText::BLANKS, bytes.rfind('>', end) + 1);
  if (trimmed_attribute(array, "format") == "binary")
    return check_blocks(text, array, start, false);
  check_room(text, array, static_cast<double>(bytes.size()));
  // The letters are those of nan and infinity.
  const std::size_t stray =
      bytes.find_first_not_of("0123456789. -+eE\n\r\t\v\faAfFiInNtTyY", start);
  if (stray < end) text.check_number(stray);
}

// `tuples` is the least number that an array has within the elements around this one.
void check(const VtkText &text, vtkXMLDataElement &element, double tuples)
{
  const double most = static_cast<double>(text.bytes.size()) * values_per_byte(*element.GetRoot());
  for (const std::string what :
       {"Points", "Cells", "Verts", "Lines", "Strips", "Polys", "Tuples", "Components"})
    if (double count = 0.0; element.GetScalarAttribute(("NumberOf" + what).c_str(), count) &&
                            (count < 0.0 || count > most))
      refuse(text, element, "NumberOf", what, " cannot be ", count);
  cells_in_extent(text, element, "WholeExtent");
  tuples *= cells_in_extent(text, element, "Extent");
  if (const std::string name = element.GetName(); name == "DataArray" || name == "Array") {
    if (tuples > most) refuse(text, element, "the Extent cannot have ", tuples, " cells");
    check_data(text, element);
  }
  for (int n = 0; n < element.GetNumberOfNestedElements(); ++n)
    check(text, *element.GetNestedElement(n), tuples);
}

}    // namespace

void check_nesting(const VtkText &text)
{
  constexpr int DEEPEST = 1000;
  const std::string_view tags = std::string_view(text.bytes).substr(0, text.text_size);
  int depth = 0;
  for (auto at = tags.find('<'); at != tags.npos; at = tags.find('<', at + 1)) {
    const std::size_t end = tags.find_first_of("<>", at + 1);
    if (end == tags.npos || tags[at + 1] == '!' || tags[end - 1] == '/') continue;
    depth += tags[at + 1] == '/' ? -1 : 1;
    if (depth > DEEPEST)
      throw Failure(text.path, " is damaged at ", text.place(at), ": its elements are nested over ",
                    DEEPEST, " deep");
  }
}

void check_xml_counts(const VtkText &text, vtkXMLDataElement &root)
{
  check(text, root, 1.0);
}

void check_whole_grid(const VtkText &text, vtkXMLDataElement &root)
{
  vtkXMLDataElement *grid = root.FindNestedElementWithName(trimmed_attribute(root, "type").c_str());
  if (!grid || !grid->GetAttribute("WholeExtent")) return;
  double missing = cells_in_extent(text, *grid, "WholeExtent");
  for (int n = 0; n < grid->GetNumberOfNestedElements(); ++n)
    if (vtkXMLDataElement &piece = *grid->GetNestedElement(n); piece.GetAttribute("Extent"))
      missing -= cells_in_extent(text, piece, "Extent");
  if (missing > 0.0) refuse(text, *grid, "no Piece has ", missing, " of the WholeExtent's cells");
}

}    // namespace Cardiac
