// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/igb_file.h"

#include "util/text.h"

#include <cmath>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <regex>
#include <sstream>

namespace Cardiac {
namespace {

constexpr std::size_t IGB_HEADER_BYTES = 1024;

}    // namespace

IgbFile::IgbFile(std::string name, std::size_t nodes, bool appends) :
    path(std::move(name)), nodes(nodes)
{
  if (appends && std::ifstream(path))
    read_header();
  else if (!std::ofstream(path))
    throw Failure("cannot write ", path, ": ", std::strerror(errno));
}

void IgbFile::read_header()
{
  std::string header(IGB_HEADER_BYTES, ' ');
  std::ifstream(path, std::ios::binary).read(header.data(), IGB_HEADER_BYTES);
  std::smatch match;
  if (!std::regex_search(
          header, match,
          std::regex(
              R"(^x:(\d+) y:1 z:1 t:(\d{1,9}) [^:]*:[^:]*:[^:]* org_t:(\S+) inc_t:(\S+))")) ||
      match[1] != std::to_string(nodes))
    throw Failure("cannot append to ", path, ", as this dump has not written it");
  frames = std::stoul(match[2]);
  first = to_number(match[3]);
  interval = to_number(match[4]);
}

// The header follows its frame, so that it never promises more than there is.
void IgbFile::add(double time, const std::vector<double> &values)
{
  if (frames == 0 || time <= first) first = time;
  if (frames < 2) interval = time - first;
  const double place = time > first ? (time - first) / interval : 0.0;
  if (std::abs(place - std::round(place)) > 1e-3 || std::round(place) > static_cast<double>(frames))
    throw Failure(path, " has a frame every ", interval, " ms from ", first,
                  ", so it cannot have one at ", time);
  frames = static_cast<std::size_t>(std::lround(place)) + 1;
  const std::vector<float> row(values.begin(), values.end());
  const auto bytes = static_cast<std::streamsize>(nodes * sizeof(float));
  const auto start = static_cast<std::streamoff>(IGB_HEADER_BYTES + (frames - 1) * bytes);
  std::fstream file(path, std::ios::binary | std::ios::in | std::ios::out);
  file.seekp(start).write(reinterpret_cast<const char *>(row.data()), bytes).flush();
  std::ostringstream text;
  text << std::setprecision(12) << "x:" << nodes << " y:1 z:1 t:" << frames
       << " type:float systeme:" << (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? "little" : "big")
       << "_endian org_t:" << first << " inc_t:" << (frames > 1 ? interval : 1.0)
       << " dim_t:" << time - first << " unites_t:ms\r\n";
  std::string header = text.str();
  header.resize(IGB_HEADER_BYTES - 1, ' ');
  if (!(file.seekp(0) << header << '\f').flush())
    throw Failure("cannot write ", path, ": ", std::strerror(errno));
  std::error_code ignored;
  std::filesystem::resize_file(path, start + bytes, ignored);
}

}    // namespace Cardiac
