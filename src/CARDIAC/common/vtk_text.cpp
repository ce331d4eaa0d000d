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
constexpr const char *WHITE_SPACE = " \t\r\n";
constexpr std::size_t HEAD_BYTES = 1U << 16U;

std::string contents(const std::string &path, std::size_t most = std::string::npos)
{
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) throw Failure(path, " is a folder");
  std::ifstream file(path, std::ios::binary);
  if (!file) throw Failure("cannot open ", path, ": ", std::strerror(errno));
  const std::size_t size = std::filesystem::file_size(path, error);
  if (error || size == 0) throw Failure(path, " is empty");
  std::string text(std::min(size, most), '\0');
  file.read(text.data(), static_cast<std::streamsize>(text.size()));
  return text;
}

std::size_t length_of_mark(const std::string &text)
{
  return text.rfind(BYTE_ORDER_MARK, 0) == 0 ? BYTE_ORDER_MARK.size() : 0;
}

void replace_minus_signs(std::string &text)
{
  std::size_t kept = std::min(text.find(MINUS_SIGN), text.size());
  for (std::size_t at = kept; at < text.size(); ++kept) {
    const bool minus = text.compare(at, MINUS_SIGN.size(), MINUS_SIGN) == 0;
    text[kept] = minus ? '-' : text[at];
    at += minus ? MINUS_SIGN.size() : 1;
  }
  text.resize(kept);
}

// VTK would stop at a comma in a number, and in an array's last number it would not say so.
void refuse_commas(const std::string &path, const std::string &text, std::size_t begin,
                   std::size_t end)
{
  const std::string_view part = std::string_view(text).substr(begin, end - begin);
  for (auto at = part.find(','); at != part.npos; at = part.find(',', at)) {
    const std::size_t first = part.find_last_of(WHITE_SPACE, at) + 1;
    at = part.find_first_of(WHITE_SPACE, at);
    const std::string word(part.substr(first, at - first));
    if (word.find_first_not_of("0123456789+-.,eE") != word.npos) continue;    // a name
    try {
      to_number(word);
    } catch (const Failure &failure) {
      const auto line = 1 + std::count(text.data(), &part[first], '\n');
      throw Failure(path, ", line ", line, ": ", failure.what());
    }
  }
}

void refuse_commas_in_arrays(const std::string &path, const std::string &markup)
{
  for (auto at = markup.find("<DataArray"); at != markup.npos;) {
    const auto next = markup.find("<DataArray", at + 1);
    for (at = markup.find('>', at); at < std::min(next, markup.size());
         at = markup.find('>', at + 1))
      refuse_commas(path, markup, at + 1, markup.find('<', at));
    at = next;
  }
}

// The text before any appended data, which is binary and may be nearly all of the file.
std::string markup_of(const std::string &path)
{
  constexpr std::string_view APPENDED = "<AppendedData";
  std::string text = contents(path, HEAD_BYTES);
  if (text.find(APPENDED) == text.npos) text = contents(path);
  text.resize(std::min(text.find(APPENDED), text.size()));
  return text;
}

// To report a bad array of cells, VTK 9.1 reads the name of the element PointData.
void supply_point_data(std::string &markup)
{
  constexpr std::string_view EMPTY = "<PointData/>";
  if (markup.find("<PointData") != markup.npos) return;
  for (auto at = markup.find("<CellData"); at != markup.npos;
       at = markup.find("<CellData", at + EMPTY.size() + 1))
    markup.insert(at, EMPTY);
}

}    // namespace

bool is_legacy_vtk(const std::string &path)
{
  const std::string head = contents(path, HEAD_BYTES);
  const std::size_t first = head.find_first_not_of(WHITE_SPACE, length_of_mark(head));
  if (first != head.npos && head.compare(first, 5, "# vtk") == 0) return true;
  if (first != head.npos && head[first] == '<') return false;
  throw Failure(path, " is no VTK file: it starts neither with '# vtk DataFile' nor with XML");
}

std::string legacy_text(const std::string &path)
{
  std::string text = contents(path);
  const std::size_t start = text.find('#');
  const std::string head = text.substr(start, 400);
  if (std::smatch format;
      std::regex_search(head, format, std::regex(R"(\n\s*ASCII\s)", std::regex::icase))) {
    replace_minus_signs(text);
    refuse_commas(path, text, text.find(format.str(), start), text.size());
  }
  text.erase(0, start);
  return text;
}

std::string xml_list_text(const std::string &path)
{
  std::string text = contents(path);
  text.erase(0, text.find('<'));
  replace_minus_signs(text);
  return text;
}

std::optional<std::string> mended_xml_text(const std::string &path)
{
  std::string markup = markup_of(path);
  const std::size_t as_saved = markup.size();
  markup.erase(0, length_of_mark(markup));
  replace_minus_signs(markup);
  refuse_commas_in_arrays(path, markup);
  const std::size_t shortened = markup.size();
  supply_point_data(markup);
  if (shortened == as_saved && markup.size() == as_saved) return std::nullopt;
  return contents(path).replace(0, as_saved, markup);
}

}    // namespace Cardiac
