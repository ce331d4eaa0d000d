// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "common/shared_file.h"

#include <cerrno>
#include <cstring>
#include <filesystem>

namespace Cardiac {
namespace {

constexpr std::size_t PIECE = 1 << 20;    // bytes

// Passes a piece of text from a rank to rank 0.
void pass(const Communicator &ranks, int from, std::string &piece)
{
  const std::vector<Communicator::Parcel> none;
  const auto send = [&](void *data, std::size_t bytes) {
    if (ranks.rank() == 0)
      ranks.transfer(none, {{from, data, bytes}});
    else
      ranks.transfer({{0, data, bytes}}, none);
  };
  std::size_t size = piece.size();
  send(&size, sizeof(size));
  piece.resize(size);
  send(piece.data(), size);
}

}    // namespace

SharedInput::SharedInput(const Communicator &ranks, const std::string &path) :
    ranks(ranks), path(path)
{
  if (ranks.rank() == 0) file.open(path, std::ios::binary);
  ranks.agree(ranks.rank() == 0 && !file ? message("cannot open ", path, ": ", std::strerror(errno))
                                         : "");
}

SharedInput::int_type SharedInput::underflow()
{
  if (ranks.rank() == 0) {
    piece.resize(PIECE);
    file.read(piece.data(), PIECE);
    piece.resize(file.gcount());
  }
  ranks.agree(file.bad() ? message("cannot read ", path, ": ", std::strerror(errno)) : "");
  ranks.broadcast(piece, 0);
  setg(piece.data(), piece.data(), piece.data() + piece.size());
  return piece.empty() ? traits_type::eof() : traits_type::to_int_type(piece[0]);
}

void write_shared(const Communicator &ranks, const std::string &path, const std::string &first,
                  std::size_t items, const std::function<std::string(std::size_t)> &text_of,
                  const std::string &last)
{
  // A device or a link is written in place, as renaming would replace it.
  std::error_code ignored;
  const auto status = std::filesystem::symlink_status(path, ignored);
  const bool in_place =
      std::filesystem::exists(status) && !std::filesystem::is_regular_file(status);
  const std::string draft = in_place ? path : path + ".part";
  const auto complaint = [&](bool failed) {
    return ranks.rank() == 0 && failed ? message("cannot write ", path, ": ", std::strerror(errno))
                                       : "";
  };
  std::ofstream file;
  if (ranks.rank() == 0) file.open(draft, std::ios::binary);
  ranks.agree(complaint(!file));

  file << first;
  std::size_t next = 0;
  for (int from = ranks.rank(); from < (ranks.rank() == 0 ? ranks.size() : ranks.rank() + 1);
       ++from) {
    std::string piece;
    do {
      piece.clear();
      while (from == ranks.rank() && next < items && piece.size() < PIECE) piece += text_of(next++);
      if (from != 0) pass(ranks, from, piece);
      file << piece;
    } while (!piece.empty());
  }
  file << last;
  file.close();
  const bool failed =
      ranks.rank() == 0 && (!file || (!in_place && std::rename(draft.c_str(), path.c_str()) != 0));
  const std::string problem = complaint(failed);
  if (failed && !in_place) std::filesystem::remove(draft, ignored);
  ranks.agree(problem);
}

void write_alone(const std::string &path, const std::string &text)
{
#if defined(MPI_STUBS)
  const Communicator alone(MPI_COMM_WORLD);
#else
  const Communicator alone(MPI_COMM_SELF);
#endif
  write_shared(alone, path, text, 0, nullptr, "");
}

}    // namespace Cardiac
