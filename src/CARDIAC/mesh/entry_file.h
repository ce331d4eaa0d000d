// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A mesh file that is a header and a list of entries, as lines of text or as binary records.

#ifndef LMP_CARDIAC_ENTRY_FILE_H
#define LMP_CARDIAC_ENTRY_FILE_H

#include "util/text.h"

#include <cstdint>
#include <cstring>
#include <fstream>
#include <type_traits>

namespace Cardiac {

// Entries are read one by one, so a damaged count costs no memory. Failures name the file, and the
// line or the byte.
class EntryFile {
 public:
  // Starts at the header: the first line with words or, if given, the text in so many bytes.
  explicit EntryFile(std::string name, std::size_t header_bytes = 0);

  // What follows the header is binary.
  void expect_binary(bool big_endian);
  bool is_binary() const { return binary; }

  // Moves on to the next entry, after `done` of `count`.
  void advance(std::size_t done, std::size_t count);
  void finish(std::size_t count);

  // Those of the header, or of an entry in text.
  const Words &words() const { return header.empty() ? line.words() : header; }
  bool has_word() const { return !binary && taken < words().size(); }
  bool next_is(const char *text) const { return has_word() && words()[taken] == text; }
  const std::string &word();

  // The next number, which is finite. `Stored` is its type in a binary entry.
  template <class Stored = double> double number()
  {
    if (!binary) return number_in_text();
    using Bits = std::conditional_t<sizeof(Stored) == 4, std::uint32_t, std::uint64_t>;
    const auto bits = static_cast<Bits>(next_bytes(sizeof(Stored)));
    Stored value;
    std::memcpy(&value, &bits, sizeof(Stored));
    return finite(value);
  }
  // In text it may be written as 4.0.
  std::size_t whole(std::size_t least, std::size_t most, const char *what);

  template <class... Parts> [[noreturn]] void fail(const Parts &...parts) const
  {
    throw Failure(place(), ": ", parts...);
  }

 private:
  void read_header(std::size_t bytes);
  double number_in_text();
  std::uint64_t next_bytes(std::size_t count);
  double finite(double value) const;
  std::string place() const;

  std::string path;
  std::ifstream stream;
  LineReader line;
  Words header;    // one of a fixed size
  std::size_t taken = 0, entry = 0;
  bool binary = false, big = false;
};

}    // namespace Cardiac

#endif
