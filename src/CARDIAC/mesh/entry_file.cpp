// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/entry_file.h"

#include <cerrno>
#include <cmath>
#include <iterator>

namespace Cardiac {

EntryFile::EntryFile(std::string name, std::size_t header_bytes) :
    path(std::move(name)), stream(path, std::ios::binary), line(stream, path)
{
  if (!stream) throw Failure("cannot open ", path, ": ", std::strerror(errno));
  stream.peek();
  if (stream.bad()) throw Failure("cannot read ", path);
  if (header_bytes > 0)
    read_header(header_bytes);
  else if (!line.next())
    throw Failure(path, " is empty");
}

void EntryFile::read_header(std::size_t bytes)
{
  std::string text(bytes, '\0');
  if (!stream.read(text.data(), static_cast<std::streamsize>(bytes)))
    throw Failure(path, " is shorter than its header of ", bytes, " bytes");
  std::istringstream listed(text.substr(0, text.find('\0')));
  header.assign(std::istream_iterator<std::string>(listed), {});
  if (header.empty()) throw Failure(path, " has an empty header");
}

void EntryFile::expect_binary(bool big_endian)
{
  binary = true;
  big = big_endian;
}

void EntryFile::advance(std::size_t done, std::size_t count)
{
  taken = 0;
  entry = done + 1;
  if (binary ? stream.rdbuf()->sgetc() == EOF : !line.next())
    fail("the file ends after ", done, " of its ", count, " entries");
}

// Chaste ends its binary files with a comment.
void EntryFile::finish(std::size_t count)
{
  if (binary) stream >> std::ws;
  const int following = stream.rdbuf()->sgetc();
  if (binary ? following != EOF && following != '#' : line.next())
    fail("there are more than ", count, " entries");
}

const std::string &EntryFile::word()
{
  if (!has_word()) fail("a number is missing after '", words().back(), "'");
  return words()[taken++];
}

double EntryFile::number_in_text()
{
  const std::string &text = word();
  try {
    return to_number(text);
  } catch (const Failure &failure) {
    fail(failure.what());
  }
}

std::uint64_t EntryFile::next_bytes(std::size_t count)
{
  std::uint64_t bits = 0;
  for (std::size_t n = 0; n < count; ++n) {
    const int byte = stream.rdbuf()->sbumpc();
    if (byte == EOF) fail("the file ends in the middle of this entry");
    bits |= static_cast<std::uint64_t>(byte) << 8 * (big ? count - 1 - n : n);
  }
  return bits;
}

double EntryFile::finite(double value) const
{
  if (!std::isfinite(value)) fail("a number is not finite");
  return value;
}

std::size_t EntryFile::whole(std::size_t least, std::size_t most, const char *what)
{
  const double value = number<std::int32_t>();
  if (value != std::floor(value) || value < static_cast<double>(least) ||
      value > static_cast<double>(most))
    fail(what, " must be a whole number from ", least, " to ", most, ", not ",
         binary ? std::to_string(std::llround(value)) : words()[taken - 1]);
  return static_cast<std::size_t>(value);
}

std::string EntryFile::place() const
{
  if (!binary) return header.empty() ? line.place() : path + ", header";
  const std::streamoff byte = stream.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in);
  return message(path, ", entry ", entry, " at byte ", byte);
}

}    // namespace Cardiac
