// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "material/lining_plan.h"

namespace Cardiac {
namespace {

constexpr std::size_t CORNER_WORDS = 7;    // before the fan and the rim
constexpr double SAMPLE_RADII = 1.5, MOST_LINING_SAMPLES = 2e7;
constexpr int MOST_HOLES = 1000;

double area_of(const Surface &surface)
{
  double sum = 0.0;
  for (const Surface::Triangle &t : surface.triangles) sum += surface.area_vector(t).norm();
  return sum;
}

void sample_finely(Surface &surface, const std::vector<Rod> &cells)
{
  double radii = 0.0;
  for (const Rod &rod : cells) radii += rod.radius;
  const double spacing = SAMPLE_RADII * radii / static_cast<double>(cells.size());
  const double patches = area_of(surface) / square(spacing);
  if (patches > min(MOST_LINING_SAMPLES, 1e3 * static_cast<double>(cells.size())))
    throw Failure("its area is ", area_of(surface), ", which is too large for ", cells.size(),
                  " cells of this size. See also the keyword scale");
  surface.refine(spacing);
}

// The points of one cell become one, and the triangles that this leaves are the new lining. It is
// closed wherever the old one was.
class Coarsening {
 public:
  Coarsening(const Surface &fine, const std::vector<Rod> &cells) :
      fine(fine), cells(cells), carried(fine, cells), corners(cells.size())
  {
    place_corners();
    for (const Surface::Triangle &t : fine.triangles) {
      const int a = carried.rods[t[0]], b = carried.rods[t[1]], c = carried.rods[t[2]];
      if (a != b && b != c && c != a) coarse.triangles.push_back({a, b, c});
    }
    if (coarse.triangles.empty()) throw Failure("it touches too few cells to make a triangle");
  }

  // Positive if the triangles face the cells of a volume.
  double facing() const
  {
    double sum = 0.0;
    for (const Surface::Triangle &t : coarse.triangles)
      if (cells[t[0]].wall == 0.0)
        sum += coarse.area_vector(t).dot(cells[t[0]].middle - coarse.points[t[0]]);
    return sum;
  }

  // Chords cut a curved lining short, so it is moved out until it holds what the mesh does. What a
  // small move cannot mend is added to the volume.
  void match_volume()
  {
    const double wanted = fine.volume(), gap = (wanted - volume()) / area_of(coarse);
    std::vector<Vec3> normals(cells.size());
    for (const Surface::Triangle &t : coarse.triangles)
      for (const int corner : t) normals[corner] += coarse.area_vector(t);
    for (std::size_t n = 0; n < cells.size(); ++n)
      if (normals[n].norm() > 0.0 && abs(gap) < 0.5 * cells[n].radius)
        coarse.points[n] += normals[n].unit() * gap;
    missing_volume = wanted - volume();
  }

  std::vector<LiningCorner> finish()
  {
    for (const Surface::Triangle &t : coarse.triangles)
      for (int n = 0; n < 3; ++n)
        corners[t[n]].fan.push_back({cells[t[(n + 1) % 3]].id, cells[t[(n + 2) % 3]].id});
    for (int hole = 0; hole < static_cast<int>(rims.size()); ++hole)
      for (const auto &[from, to] : rims[hole]) {
        corners[from].rim.push_back({hole, cells[to].id, true});
        corners[to].rim.push_back({hole, cells[from].id, false});
      }
    for (std::size_t n = 0; n < cells.size(); ++n) {
      corners[n].holes = static_cast<int>(rims.size());
      corners[n].missing_volume = missing_volume;
      corners[n].offset = coarse.points[n] - cells[n].middle;
    }
    return std::move(corners);
  }

 private:
  struct Mean {
    Vec3 sum;
    double weight = 0.0;
  };

  void add(std::vector<Mean> &means, int point, double weight) const
  {
    if (!carried.near[point]) return;
    means[carried.rods[point]].sum += fine.points[point] * weight;
    means[carried.rods[point]].weight += weight;
  }

  // In the middle of a cell's patch, or of its part of a rim.
  void place_corners()
  {
    std::vector<Mean> patches(cells.size()), edges(cells.size());
    for (const Surface::Triangle &t : fine.triangles)
      for (const int point : t) add(patches, point, fine.area_vector(t).norm());
    for (const std::vector<Surface::Edge> &rim : fine.rims()) {
      std::vector<Surface::Edge> kept;
      for (const auto &[from, to] : rim) {
        for (const int end : {from, to})
          add(edges, end, (fine.points[to] - fine.points[from]).norm());
        if (carried.rods[from] != carried.rods[to])
          kept.push_back({carried.rods[from], carried.rods[to]});
      }
      if (!kept.empty()) rims.push_back(std::move(kept));
    }
    if (rims.size() > MOST_HOLES)
      throw Failure("it has ", rims.size(), " holes, and may have ", MOST_HOLES);
    for (std::size_t n = 0; n < cells.size(); ++n) {
      const Mean &mean = edges[n].weight > 0.0 ? edges[n] : patches[n];
      coarse.points.push_back(mean.weight > 0.0 ? mean.sum * (1.0 / mean.weight) : cells[n].middle);
    }
  }

  // As the engine works it out, with each cap's middle at the mean of its corners.
  double volume() const
  {
    double sum = 0.0;
    for (const Surface::Triangle &t : coarse.triangles)
      sum += coarse.points[t[0]].dot(coarse.area_vector(t)) / 3.0;
    for (const std::vector<Surface::Edge> &rim : rims) {
      Vec3 middle, area;
      for (const auto &[from, to] : rim) {
        middle += coarse.points[from] * (1.0 / static_cast<double>(rim.size()));
        area += coarse.points[to].cross(coarse.points[from]) * 0.5;
      }
      sum += middle.dot(area) / 3.0;
    }
    return sum;
  }

  const Surface &fine;
  const std::vector<Rod> &cells;
  const Embedding carried;
  Surface coarse;
  std::vector<std::vector<Surface::Edge>> rims;
  double missing_volume = 0.0;
  std::vector<LiningCorner> corners;
};

}    // namespace

std::optional<LiningCorner> LiningCorner::of(const Cell &cell, FixKey key)
{
  const std::vector<double> words = cell.fix_data.values(key);
  if (words.empty()) return {};
  const auto whole = [&](std::size_t at, double low, double high) {
    if (at >= words.size() || !(words[at] >= low && words[at] <= high))
      throw Failure("the lining that cell ", cell.id, " keeps is damaged");
    return static_cast<CellId>(words[at]);
  };
  const auto other = [&](std::size_t at) { return cell.id + whole(at, -1e18, 1e18); };
  const std::size_t end_of_fan = CORNER_WORDS + 2 * whole(6, 0, FixData::MOST_WORDS);
  LiningCorner corner{
      words[0], static_cast<int>(whole(1, 0, MOST_HOLES)), words[2], Vec3::of(&words[3]), {}, {}};
  for (std::size_t at = CORNER_WORDS; at < end_of_fan; at += 2)
    corner.fan.push_back({other(at), other(at + 1)});
  for (std::size_t at = end_of_fan; at < words.size(); at += 3)
    corner.rim.push_back({static_cast<int>(whole(at, 0, corner.holes - 1)), other(at + 1),
                          whole(at + 2, 0, 1) == 1});
  return corner;
}

void LiningCorner::keep_with(Cell &cell, FixKey key) const
{
  const auto apart = [&](CellId other) { return static_cast<double>(other - cell.id); };
  std::vector<double> words{
      signature, static_cast<double>(holes),     missing_volume, offset.x, offset.y,
      offset.z,  static_cast<double>(fan.size())};
  for (const auto &[b, c] : fan) words.insert(words.end(), {apart(b), apart(c)});
  for (const RimEdge &edge : rim)
    words.insert(words.end(),
                 {static_cast<double>(edge.hole), apart(edge.other), edge.starts ? 1.0 : 0.0});
  cell.fix_data.add(key, words);
}

std::vector<LiningCorner> plan_lining(Surface surface, const std::vector<Rod> &cells, bool capped)
{
  try {
    surface.orient();
  } catch (const Failure &failure) {
    throw Failure("it cannot be closed, as ", failure.what());
  }
  const double volume = surface.volume();
  const bool flat = abs(volume) < 1e-4 * std::pow(area_of(surface), 1.5);
  if (flat && capped)
    throw Failure("it cannot be closed, as it is flat. For a pressure on it, use caps no");
  if (volume < 0.0 && !flat) surface.flip();
  sample_finely(surface, cells);
  if (!capped && Coarsening(surface, cells).facing() < 0.0) surface.flip();
  Coarsening lining(surface, cells);
  if (capped) lining.match_volume();
  return lining.finish();
}

}    // namespace Cardiac
