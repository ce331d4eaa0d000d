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

  // VTK stops at a comma in a number, and in the last number of an array it would not say so.
  void refuse_commas(std::size_t begin, std::size_t end) const;

  std::string path, bytes;
  std::size_t text_size;    // of the part before any binary data
  bool mended;              // the bytes are no longer those of the file

 private:
  std::size_t dropped_lines;
};

}    // namespace Cardiac

#endif
