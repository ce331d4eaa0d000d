// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "common/communicator.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace Cardiac {
namespace {

constexpr int TAG = 0x0ca2;                         // LAMMPS's own messages have tag 0
constexpr std::size_t LARGEST_MESSAGE = 1 << 30;    // MPI counts are ints

// MPI libraries send up to some 4 kB at once, and more only after a handshake. For the small
// messages of every step, a few pieces are quicker than that.
constexpr std::size_t EAGER_MESSAGE = 3968, MOST_EAGER_PIECES = 8;

template <class Post> void in_pieces(const Communicator::Parcel &parcel, const Post &post)
{
  const std::size_t piece =
      parcel.bytes <= MOST_EAGER_PIECES * EAGER_MESSAGE ? EAGER_MESSAGE : LARGEST_MESSAGE;
  for (std::size_t done = 0; done < parcel.bytes; done += piece)
    post(static_cast<char *>(parcel.data) + done,
         static_cast<int>(std::min(parcel.bytes - done, piece)));
}

}    // namespace

Communicator::Communicator(MPI_Comm comm) : world(comm)
{
  MPI_Comm_rank(world, &me);
  MPI_Comm_size(world, &rank_count);
}

void Communicator::reduce(double *values, int count, MPI_Op op) const
{
  if (rank_count > 1) MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE, op, world);
}

std::int64_t Communicator::count(std::int64_t local) const
{
  return static_cast<std::int64_t>(sum(static_cast<double>(local)));
}

void Communicator::agree(const std::string &problem, double order) const
{
  const double first = least(problem.empty() ? HUGE_VAL : order);
  if (first == HUGE_VAL) return;
  const int root = static_cast<int>(least(!problem.empty() && order == first ? me : rank_count));
  std::string text = problem;
  broadcast(text, root);
  throw Failure(text);
}

std::vector<int> Communicator::swap_counts(std::vector<int> counts) const
{
  std::vector<int> received(rank_count);
  MPI_Alltoall(counts.data(), 1, MPI_INT, received.data(), 1, MPI_INT, world);
  return received;
}

void Communicator::transfer(const std::vector<Parcel> &sends,
                            const std::vector<Parcel> &receives) const
{
  std::vector<MPI_Request> requests;
  requests.reserve(sends.size() + receives.size());
  // Among several ranks, MPI also carries a rank's parcel to itself, which may be on a device.
  void *from_myself = nullptr;
  for (const auto &parcel : receives) {
    if (rank_count == 1) {
      from_myself = parcel.data;
      continue;
    }
    in_pieces(parcel, [&](char *data, int bytes) {
      MPI_Irecv(data, bytes, MPI_BYTE, parcel.rank, TAG, world, &requests.emplace_back());
    });
  }
  for (const auto &parcel : sends) {
    if (rank_count == 1) {
      if (from_myself) std::memcpy(from_myself, parcel.data, parcel.bytes);
      continue;
    }
    in_pieces(parcel, [&](char *data, int bytes) {
      MPI_Isend(data, bytes, MPI_BYTE, parcel.rank, TAG, world, &requests.emplace_back());
    });
  }
  for (auto &request : requests) MPI_Wait(&request, MPI_STATUS_IGNORE);
}

}    // namespace Cardiac
