// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "flow/series.h"

#include <algorithm>

namespace Platelet {

using Cardiac::Failure;

namespace {

constexpr std::size_t CACHE_BYTES = 128U << 20U;

}    // namespace

Series::Series(const Cardiac::Communicator &ranks, const std::string &path, FlowFormat format,
               bool loops) :
    ranks(ranks),
    format(std::move(format)), loops(loops)
{
  FlowData first;
  ranks.together([&] {
    if (ranks.rank() != 0) return;
    for (const auto &[time, parts] : read_collection(path)) {
      moments.push_back(time * this->format.timestep.value_or(this->format.time));
      files.push_back(parts);
    }
    first = read_flow(files[0], this->format);
  });
  ranks.broadcast(moments, 0);
  ranks.broadcast(first.cells.positions, 0);
  ranks.broadcast(first.cells.triangle, 0);
  ranks.broadcast(first.snapshot.velocities, 0);
  first.snapshot.top_speed = ranks.most(first.snapshot.top_speed);
  averaged = ranks.any(first.from_cell_data);
  first.cells.rough = ranks.any(first.cells.rough);
  cells = std::make_unique<Mesh>(first.cells);
  capacity = std::max(capacity, CACHE_BYTES / (cells->size() * sizeof(Field<double>)));
  cache[0] = std::move(first.snapshot);
}

void Series::check_mesh(const Cells &other, std::size_t index) const
{
  bool same = other.positions.size() == cells->frames.size();
  for (int cell = 0; same && cell < cells->size(); ++cell) {
    const Frame<double> &frame = cells->frames[cell];
    const Spot centre = other.positions[cell].centre;
    const Matrix<double> turn = frame.inverse * other.positions[cell].at({0.0, 0.0}).slope;
    const Point<double> shift = frame.straight(centre.x, centre.y).at;
    same = std::max({abs(shift.x), abs(shift.y), abs(turn.xx - 1.0), abs(turn.yy - 1.0)}) <
           Mesh::CRACK;
  }
  if (!same)
    throw Failure(files[index][0], " has another mesh than ", files[0][0],
                  ", but all snapshots must share one. In ParaView, apply Resample With Dataset");
}

const Snapshot &Series::snapshot(std::size_t index)
{
  if (const auto found = cache.find(index); found != cache.end()) return found->second;
  FlowData data;
  ranks.together([&] {
    if (ranks.rank() != 0) return;
    data = read_flow(files[index], format);
    check_mesh(data.cells, index);
  });
  ranks.broadcast(data.snapshot.velocities, 0);
  data.snapshot.top_speed = ranks.most(data.snapshot.top_speed);

  // Drops the earliest, or else the latest, but never one that is blended with this.
  while (cache.size() >= capacity)
    cache.erase(cache.begin()->first + 1 < index ? cache.begin() : std::prev(cache.end()));
  return cache[index] = std::move(data.snapshot);
}

double Series::within_series(double time) const
{
  const double start = moments.front(), period = moments.back() - start;
  if (loops && period > 0.0) time -= period * std::floor((time - start) / period);
  return std::clamp(time, start, moments.back());
}

std::size_t Series::index_before(double time) const
{
  return std::upper_bound(moments.begin(), moments.end(), time) - moments.begin() - 1;
}

Instant Series::at(double time)
{
  time = within_series(time);
  const std::size_t index = index_before(time);
  const Snapshot *before = &snapshot(index);
  if (time == moments[index]) return {before, before, 0.0};
  return {before, &snapshot(index + 1),
          (time - moments[index]) / (moments[index + 1] - moments[index])};
}

void Series::prepare(double from, double to)
{
  const std::size_t first = index_before(within_series(from));
  const double end = loops ? within_series(from) + (to - from) : to;
  for (std::size_t index = first; index < moments.size() && index - first < capacity; ++index) {
    snapshot(index);
    if (moments[index] >= end) break;
  }
}

std::vector<const Snapshot *> Series::snapshots_read() const
{
  std::vector<const Snapshot *> snapshots;
  snapshots.reserve(cache.size());
  for (const auto &entry : cache) snapshots.push_back(&entry.second);
  return snapshots;
}

double Series::bytes() const
{
  constexpr std::size_t TREE_BYTES = 80;
  const std::size_t per_cell = sizeof(Frame<double>) + sizeof(Variation<double>) + TREE_BYTES +
                               cache.size() * sizeof(Field<double>);
  return static_cast<double>(cells->size() * per_cell);
}

}    // namespace Platelet
