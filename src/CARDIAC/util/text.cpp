// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "util/text.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <numeric>
#include <utility>

namespace Cardiac {
namespace {

constexpr std::size_t LONGEST_LINE = 1 << 20;
constexpr std::size_t SHOWN = 60;    // letters of a faulty word

void replace_all(std::string &text, const std::string &from, const std::string &to)
{
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
}

// Levenshtein distance, blind to case and underscores.
std::size_t distance(std::string a, std::string b)
{
  for (std::string *name : {&a, &b}) {
    replace_all(*name, "_", "");
    for (char &c : *name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  }
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t substituted = diagonal + (c == b[j - 1] ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({substituted, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
}

Words split(const std::string &line)
{
  constexpr const char *BLANKS = " \t\v\f\x1a";
  Words words;
  for (auto start = line.find_first_not_of(BLANKS); start != std::string::npos;) {
    const auto end = line.find_first_of(BLANKS, start);
    words.push_back(line.substr(start, end - start));
    start = line.find_first_not_of(BLANKS, end);
  }
  return words;
}

}    // namespace

double to_number(const std::string &word)
{
  const bool plus = word.size() > 1 && word[0] == '+' && word[1] != '-';
  const char *end = word.data() + word.size();
  double value = 0.0;
  const auto result = std::from_chars(word.data() + (plus ? 1 : 0), end, value);
  if (result.ec == std::errc() && result.ptr == end && std::isfinite(value)) return value;
  if (result.ptr + 1 == end && *result.ptr == ',')
    throw Failure("'", word, "' ends in a comma; separate numbers with blanks");
  if (result.ptr != end && *result.ptr == ',')
    throw Failure("'", word, "' has a decimal comma; write a point");
  throw Failure("'", word.substr(0, SHOWN), "' is not a finite number");
}

std::string joined(const Words &words, const std::string &separator)
{
  std::string text;
  for (const auto &word : words) text += (text.empty() ? "" : separator) + word;
  return text;
}

std::string suggestion(const std::string &word, const Words &valid)
{
  const std::string start = word.substr(0, SHOWN);
  // Of two that are as near, the one with the longer beginning in common.
  const auto rank = [&](const std::string &name) {
    const auto differs = std::mismatch(start.begin(), start.end(), name.begin(), name.end()).first;
    return std::pair(distance(start, name), start.end() - differs);
  };
  const auto nearest = std::min_element(valid.begin(), valid.end(),
                                        [&](auto &a, auto &b) { return rank(a) < rank(b); });
  return nearest == valid.end() ? "" : message("; the nearest is '", *nearest, "'");
}

std::string unknown_name(const std::string &what, const std::string &word, const Words &valid)
{
  std::string text =
      message("unknown ", what, " '", word.substr(0, SHOWN), "'", suggestion(word, valid));
  if (valid.size() > 1 && valid.size() <= 12)
    text += message(" (valid: ", joined(valid, ", "), ")");
  return text;
}

LineReader::LineReader(std::istream &text, std::string file) : text(text), file(std::move(file)) {}

// A line ends at LF, CRLF, a lone CR or the end of the file.
bool LineReader::read_line(std::string &out)
{
  std::streambuf &source = *text.rdbuf();
  if (source.sgetc() == EOF) return false;
  ++line;
  out.clear();
  for (int c = source.sbumpc(); c != EOF && c != '\n'; c = source.sbumpc()) {
    if (c == '\r') {
      if (source.sgetc() == '\n') source.sbumpc();
      break;
    }
    if (c == 0) fail("this is binary or UTF-16 data; save the file as UTF-8 text");
    if (out.size() == LONGEST_LINE) fail("the line is longer than ", LONGEST_LINE, " bytes");
    out += static_cast<char>(c);
  }
  return true;
}

bool LineReader::next()
{
  for (std::string content; read_line(content);) {
    content = content.substr(0, content.find('#'));
    replace_all(content, "\xEF\xBB\xBF", "");     // byte order mark
    replace_all(content, "\xE2\x88\x92", "-");    // minus sign
    replace_all(content, "\xC2\xA0", " ");        // no-break space
    current = split(content);
    if (!current.empty()) return true;
  }
  current.clear();
  return false;
}

double LineReader::number(std::size_t word) const
{
  if (word >= current.size()) fail("a number is missing after '", current.back(), "'");
  try {
    return to_number(current[word]);
  } catch (const Failure &failure) {
    fail(failure.what());
  }
}

void LineReader::check_version(int newest) const
{
  if (current.size() != 2 || current[0] != "version") fail("expected 'version ", newest, "'");
  const double version = number(1);
  if (version < 1 || version > newest || version != std::floor(version))
    fail("format version ", current[1], " is not one that this release reads (1 to ", newest, ")");
}

}    // namespace Cardiac
