#include "engine/shared_file.h"

#include <cerrno>
#include <cstring>
#include <filesystem>

namespace Cardiac {
namespace {

constexpr std::size_t PIECE = 1 << 20;    // bytes

// Passes a piece of text from a rank to rank 0.
void pass(const Team &team, int from, std::string &piece)
{
  const std::vector<Team::Parcel> none;
  const auto send = [&](void *data, std::size_t bytes) {
    if (team.rank() == 0)
      team.transfer(none, {{from, data, bytes}});
    else
      team.transfer({{0, data, bytes}}, none);
  };
  std::size_t size = piece.size();
  send(&size, sizeof(size));
  piece.resize(size);
  send(piece.data(), size);
}

}    // namespace

SharedInput::SharedInput(const Team &team, const std::string &path) : team(team), path(path)
{
  if (team.rank() == 0) file.open(path, std::ios::binary);
  team.agree(team.rank() == 0 && !file ? message("cannot open ", path, ": ", std::strerror(errno))
                                       : "");
}

SharedInput::int_type SharedInput::underflow()
{
  if (team.rank() == 0) {
    piece.resize(PIECE);
    file.read(piece.data(), PIECE);
    piece.resize(file.gcount());
  }
  team.agree(file.bad() ? message("cannot read ", path, ": ", std::strerror(errno)) : "");
  team.broadcast(piece, 0);
  setg(piece.data(), piece.data(), piece.data() + piece.size());
  return piece.empty() ? traits_type::eof() : traits_type::to_int_type(piece[0]);
}

void write_shared(const Team &team, const std::string &path, const std::string &first,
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
    return team.rank() == 0 && failed ? message("cannot write ", path, ": ", std::strerror(errno))
                                      : "";
  };
  std::ofstream file;
  if (team.rank() == 0) file.open(draft, std::ios::binary);
  team.agree(complaint(!file));

  file << first;
  std::size_t next = 0;
  for (int from = team.rank(); from < (team.rank() == 0 ? team.size() : team.rank() + 1); ++from) {
    std::string piece;
    do {
      piece.clear();
      while (from == team.rank() && next < items && piece.size() < PIECE) piece += text_of(next++);
      if (from != 0) pass(team, from, piece);
      file << piece;
    } while (!piece.empty());
  }
  file << last;
  file.close();
  const bool failed =
      team.rank() == 0 && (!file || (!in_place && std::rename(draft.c_str(), path.c_str()) != 0));
  const std::string problem = complaint(failed);
  if (failed && !in_place) std::filesystem::remove(draft, ignored);
  team.agree(problem);
}

}    // namespace Cardiac
