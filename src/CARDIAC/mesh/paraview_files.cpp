// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/paraview_files.h"

#include <iomanip>
#include <regex>
#include <sstream>

namespace Cardiac {
namespace {

std::string quoted_for_xml(const std::string &text)
{
  std::string quoted = "\"";
  for (const char c : text)
    quoted += c == '&'   ? "&amp;"
              : c == '<' ? "&lt;"
              : c == '>' ? "&gt;"
              : c == '"' ? "&quot;"
                         : std::string(1, c);
  return quoted + "\"";
}

std::string vtk_file(const std::string &type, const std::string &content,
                     const std::string &after = "")
{
  const char *order = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? "LittleEndian" : "BigEndian";
  return message("<?xml version=\"1.0\"?>\n<VTKFile type=\"", type,
                 R"(" version="1.0" byte_order=")", order, "\" header_type=\"UInt64\">\n<", type,
                 ">\n") +
         content + "</" + type + ">\n" + after + "</VTKFile>\n";
}

}    // namespace

template <class T>
VtuPiece::Listed VtuPiece::listed(const std::string &name, const std::vector<T> &values,
                                  int components)
{
  const std::uint64_t size = values.size() * sizeof(T);
  return {message("type=\"", std::is_integral_v<T> ? "Int64" : "Float64",
                  "\" Name=", quoted_for_xml(name), " NumberOfComponents=\"", components, "\""),
          std::string(reinterpret_cast<const char *>(&size), sizeof size)
              .append(reinterpret_cast<const char *>(values.data()), size)};
}

VtuPiece::VtuPiece(const std::vector<double> &points, double time) :
    point_count(points.size() / 3), points(listed("Points", points, 3)),
    time(listed("TimeValue", std::vector{time}, 1))
{
}

void VtuPiece::add_cell(int type, const int *nodes, int count)
{
  connectivity.insert(connectivity.end(), nodes, nodes + count);
  offsets.push_back(static_cast<std::int64_t>(connectivity.size()));
  types.push_back(type);
}

void VtuPiece::add_array(const std::string &name, const std::vector<double> &values, int components)
{
  arrays.push_back(listed(name, values, components));
}

std::string VtuPiece::text() const
{
  std::string data;
  const auto tag = [&](const Listed &array, const char *more = "") {
    const std::string offset = std::to_string(data.size());
    data += array.bytes;
    return "<DataArray " + array.attributes + more + R"( format="appended" offset=")" + offset +
           "\"/>\n";
  };
  std::string content = "<FieldData>\n" + tag(time, R"( NumberOfTuples="1")") + "</FieldData>\n";
  content += "<Piece NumberOfPoints=\"" + std::to_string(point_count) + "\" NumberOfCells=\"" +
             std::to_string(types.size()) + "\">\n<Points>\n" + tag(points) +
             "</Points>\n<Cells>\n";
  content += tag(listed("connectivity", connectivity, 1));
  content += tag(listed("offsets", offsets, 1));
  const std::vector<std::uint8_t> small(types.begin(), types.end());
  content +=
      tag({R"(type="UInt8" Name="types")", listed("", small, 1).bytes}) + "</Cells>\n<PointData>\n";
  for (const Listed &array : arrays) content += tag(array);
  return vtk_file("UnstructuredGrid", content + "</PointData>\n</Piece>\n",
                  "<AppendedData encoding=\"raw\">\n_" + data + "\n</AppendedData>\n");
}

std::string VtuPiece::index(const Words &files) const
{
  std::string content =
      "<PPoints>\n<PDataArray " + points.attributes + "/>\n</PPoints>\n<PPointData>\n";
  for (const Listed &array : arrays) content += "<PDataArray " + array.attributes + "/>\n";
  content += "</PPointData>\n";
  for (const std::string &file : files) content += "<Piece Source=" + quoted_for_xml(file) + "/>\n";
  return vtk_file("PUnstructuredGrid", content);
}

void VtkSeries::read(const std::string &text)
{
  const std::regex entry("<DataSet timestep=\"([^\"]*)\" file=\"[^\"]*\"/>");
  for (std::sregex_iterator at(text.begin(), text.end(), entry), end; at != end; ++at)
    lines[to_number((*at)[1])] = at->str() + "\n";
}

void VtkSeries::add(double time, const std::string &file)
{
  std::ostringstream digits;
  digits << std::setprecision(12) << time;
  time = to_number(digits.str());
  lines.erase(lines.lower_bound(time), lines.end());
  lines[time] = "<DataSet timestep=\"" + digits.str() + "\" file=" + quoted_for_xml(file) + "/>\n";
}

std::string VtkSeries::text() const
{
  std::string content;
  for (const auto &[time, line] : lines) content += line;
  return vtk_file("Collection", content);
}

}    // namespace Cardiac
