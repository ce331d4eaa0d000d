// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Words and numbers from text as people save it: CRLF, a BOM, tabs, comments, a Unicode minus.

#ifndef LMP_CARDIAC_TEXT_H
#define LMP_CARDIAC_TEXT_H

#include "util/error.h"

#include <istream>
#include <string>
#include <vector>

namespace Cardiac {

using Words = std::vector<std::string>;

// A finite number, or a Failure that says what is wrong with the word.
double to_number(const std::string &word);

// "; the nearest is 'NAME'", or nothing if no name is valid.
std::string suggestion(const std::string &word, const Words &valid);
// "Unknown WHAT 'word'", with the nearest valid name or, if they are few, all of them.
std::string unknown_name(const std::string &what, const std::string &word, const Words &valid);

std::string joined(const Words &words, const std::string &separator);

// Reads the lines that hold words. Its failures name the file and the line.
class LineReader {
 public:
  LineReader(std::istream &text, std::string file);

  bool next();
  const Words &words() const { return current; }
  double number(std::size_t word) const;

  // Checks the current line, which is "version N", against the newest format that we know.
  void check_version(int newest) const;

  template <class... Parts> [[noreturn]] void fail(const Parts &...parts) const
  {
    throw Failure(place(), ": ", parts...);
  }
  long long line_number() const { return line; }
  std::string place() const { return message(file, ", line ", line); }

 private:
  bool read_line(std::string &out);

  std::istream &text;
  std::string file;
  Words current;
  long long line = 0;
};

}    // namespace Cardiac

#endif
