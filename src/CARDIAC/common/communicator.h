// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The MPI ranks that share a tissue. Every function here but the accessors is collective.

#ifndef LMP_CARDIAC_COMMUNICATOR_H
#define LMP_CARDIAC_COMMUNICATOR_H

#include "util/error.h"

#include <mpi.h>

#include <cstdint>
#include <string>
#include <type_traits>
#include <vector>

namespace Cardiac {

class Communicator {
 public:
  // Items for each rank, or from each rank.
  template <class T> using Mail = std::vector<std::vector<T>>;

  explicit Communicator(MPI_Comm comm);

  MPI_Comm comm() const { return world; }
  int rank() const { return me; }
  int size() const { return rank_count; }

  void reduce(double *values, int count, MPI_Op op) const;
  double sum(double value) const { return reduced(value, MPI_SUM); }
  double least(double value) const { return reduced(value, MPI_MIN); }
  double most(double value) const { return reduced(value, MPI_MAX); }
  bool any(bool flag) const { return most(flag ? 1.0 : 0.0) > 0.0; }
  std::int64_t count(std::int64_t local) const;

  // A string, or a vector of plain data, of less than 2 GB.
  template <class Items> void broadcast(Items &items, int root) const
  {
    int count = static_cast<int>(items.size());
    MPI_Bcast(&count, 1, MPI_INT, root, world);
    items.resize(count);
    MPI_Bcast(items.data(), static_cast<int>(count * sizeof(items[0])), MPI_BYTE, root, world);
  }

  // If any rank has a problem, throws it on all: the one with the lowest `order`, then rank.
  void agree(const std::string &problem, double order = 0.0) const;

  // Runs local work, and throws on all ranks if it threw a Failure on any.
  template <class Work> void together(const Work &work) const
  {
    std::string problem;
    try {
      work();
    } catch (const Failure &failure) {
      problem = failure.what();
    }
    agree(problem);
  }

  template <class T> Mail<T> exchange(Mail<T> outgoing) const
  {
    static_assert(std::is_trivially_copyable_v<T>);
    std::vector<int> counts;
    for (const auto &items : outgoing) counts.push_back(static_cast<int>(items.size()));
    counts = swap_counts(counts);
    Mail<T> incoming(rank_count);
    std::vector<Parcel> sends, receives;
    for (int other = 0; other < rank_count; ++other) {
      if (other == me) continue;
      incoming[other].resize(counts[other]);
      sends.push_back({other, outgoing[other].data(), outgoing[other].size() * sizeof(T)});
      receives.push_back({other, incoming[other].data(), incoming[other].size() * sizeof(T)});
    }
    transfer(sends, receives);
    incoming[me] = std::move(outgoing[me]);
    return incoming;
  }

  // Every rank's items, in rank order, on every rank. For short lists.
  template <class T> std::vector<T> gather(const std::vector<T> &items) const
  {
    std::vector<T> all;
    for (const auto &part : exchange(Mail<T>(rank_count, items)))
      all.insert(all.end(), part.begin(), part.end());
    return all;
  }

  struct Parcel {
    int rank;
    void *data;
    std::size_t bytes;
  };
  // Point to point. Both ends must list a parcel, with the same size; a rank may list itself.
  void transfer(const std::vector<Parcel> &sends, const std::vector<Parcel> &receives) const;

 private:
  double reduced(double value, MPI_Op op) const
  {
    reduce(&value, 1, op);
    return value;
  }
  std::vector<int> swap_counts(std::vector<int> counts) const;

  MPI_Comm world;
  int me = 0, rank_count = 1;
};

}    // namespace Cardiac

#endif
