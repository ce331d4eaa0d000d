// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The bytes of a VTK file, and the places in them for errors to name.

#ifndef LMP_CARDIAC_VTK_TEXT_H
#define LMP_CARDIAC_VTK_TEXT_H

#include <string>

namespace Cardiac {

// VTK itself takes CRLF, tabs and blank lines. This drops a byte order mark and blank lines from
// the start, and turns a Unicode minus into a hyphen.
class VtkText {
 public:
  static constexpr const char *BLANKS = " \t\r\n\v\f";

  // Throws a Failure if the file is unreadable, or is neither legacy VTK nor XML.
  explicit VtkText(std::string file);

  bool is_legacy() const { return bytes[0] == '#'; }

  // "line N", or "byte N" among binary data.
  std::string place(std::size_t offset) const;

  std::string word_at(std::size_t offset) const;

  // Throws a Failure that says why the word around this offset is no number.
  void check_number(std::size_t offset) const;

  std::string path, bytes;
  std::size_t text_size = 0;    // of the part before any binary data
  bool mended = false;          // the bytes are no longer those of the file

 private:
  std::size_t dropped_lines;
};

}    // namespace Cardiac

#endif
