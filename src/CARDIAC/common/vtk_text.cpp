// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "common/vtk_text.h"

#include "util/text.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <regex>

namespace Cardiac {
namespace {

constexpr std::string_view BYTE_ORDER_MARK = "\xEF\xBB\xBF", MINUS_SIGN = "\xE2\x88\x92";

std::string contents(const std::string &path)
{
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) throw Failure(path, " is a folder");
  std::ifstream file(path, std::ios::binary);
  if (!file) throw Failure("cannot open ", path, ": ", std::strerror(errno));
  const std::size_t size = std::filesystem::file_size(path, error);
  if (error || size == 0) throw Failure(path, " is empty");
  std::string bytes(size, '\0');
  if (!file.read(bytes.data(), static_cast<std::streamsize>(size)))
    throw Failure("cannot read ", path);
  return bytes;
}

bool says_ascii(const std::string &legacy)
{
  return std::regex_search(legacy.substr(0, 400), std::regex(R"(\n\s*ASCII\s)", std::regex::icase));
}

}    // namespace

VtkText::VtkText(std::string file) : path(std::move(file)), bytes(contents(path))
{
  const std::size_t mark = bytes.rfind(BYTE_ORDER_MARK, 0) == 0 ? BYTE_ORDER_MARK.size() : 0;
  const std::size_t start = std::min(bytes.find_first_not_of(BLANKS, mark), bytes.size());
  dropped_lines = std::count(bytes.data(), bytes.data() + start, '\n');
  bytes.erase(0, start);
  mended = start > 0;
  if (bytes.rfind("# vtk", 0) != 0 && bytes.rfind('<', 0) != 0)
    throw Failure(path, " is no VTK file: ", place(0),
                  " starts neither with '# vtk DataFile' nor with XML, in ASCII or UTF-8");
  if (is_legacy() && bytes.find('\r') < bytes.find('\n') - 1)
    throw Failure(path, ", ", place(0), ": it ends in CR alone; save the file with LF or CRLF");

  if (is_legacy())
    text_size = says_ascii(bytes) ? bytes.size() : 0;
  else
    text_size = std::min(bytes.find("<AppendedData"), bytes.size());
  if (std::string_view(bytes).substr(0, text_size).find(MINUS_SIGN) == std::string::npos) return;
  const std::string text =
      std::regex_replace(bytes.substr(0, text_size), std::regex(std::string(MINUS_SIGN)), "-");
  bytes.replace(0, text_size, text);
  text_size = text.size();
  mended = true;
}

std::string VtkText::place(std::size_t offset) const
{
  if (offset > text_size) return message("byte ", offset);
  return message("line ", 1 + dropped_lines + std::count(bytes.data(), &bytes[offset], '\n'));
}

std::string VtkText::word_at(std::size_t offset) const
{
  const std::string ends = std::string(BLANKS) + "<>";
  const std::size_t first = bytes.find_last_of(ends, offset) + 1;
  return bytes.substr(first, bytes.find_first_of(ends, offset) - first);
}

void VtkText::check_number(std::size_t offset) const
{
  try {
    to_number(word_at(offset));
  } catch (const Failure &failure) {
    throw Failure(path, ", ", place(offset), ": ", failure.what());
  }
}

}    // namespace Cardiac
