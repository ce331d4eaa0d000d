// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "flow/openings.h"

#include "flow/walls.h"

#include <algorithm>

namespace Platelet {
namespace {

constexpr int PIECES = 16;    // of a side

}    // namespace

Openings::Openings(const Flow &flow, const std::vector<Side> &boundary) : flow(flow)
{
  Point<double> inflow{}, outflow{};
  for (const Side &side : boundary) {
    const Role role = role_of(flow, side);
    if (role == Role::WALL) continue;
    const Passage whole = flow.passage(side);
    const int sense = role == Role::OUTLET ? 1 : -1;
    const Point<double> normal = flow.mesh.on_side(side, 0.5).normal;
    Point<double> &downstream = sense > 0 ? outflow : inflow;
    downstream.x += whole.flux * normal.x / whole.length;
    downstream.y += whole.flux * normal.y / whole.length;
    for (int n = 0; n < PIECES; ++n) {
      const double from = double(n) / PIECES, to = double(n + 1) / PIECES;
      const double flux = sense * flow.passage(side, from, to).flux;
      if (flux <= 0.0) continue;
      (sense > 0 ? outlets : inlets)
          .push_back({side, from, to, flow.mesh.on_side(side, from).position,
                      flow.mesh.on_side(side, to).position, flux, 0.0});
    }
  }
  put_in_order(inlets, inflow);
  put_in_order(outlets, outflow);
}

// Also turns their fluxes into fractions of the whole.
void Openings::put_in_order(std::vector<Piece> &pieces, const Point<double> &downstream)
{
  const auto leftness = [&](const Spot &p) { return downstream.x * p.y - downstream.y * p.x; };
  double whole = 0.0;
  for (Piece &piece : pieces) {
    whole += piece.flux;
    if (leftness(piece.start) <= leftness(piece.end)) continue;
    std::swap(piece.start, piece.end);
    std::swap(piece.from, piece.to);
  }
  std::stable_sort(pieces.begin(), pieces.end(), [&](const Piece &a, const Piece &b) {
    return leftness(a.start) < leftness(b.start);
  });
  double before = 0.0;
  for (Piece &piece : pieces) {
    piece.flux /= whole;
    piece.flux_before = before;
    before += piece.flux;
  }
}

double Openings::fraction_at(const Spot &exit) const
{
  double nearest = HUGE_VAL, fraction = 0.0;
  for (const Piece &piece : outlets) {
    const Point<double> run{piece.end.x - piece.start.x, piece.end.y - piece.start.y};
    const Point<double> to{exit.x - piece.start.x, exit.y - piece.start.y};
    const double along =
        std::clamp((to.x * run.x + to.y * run.y) / (run.x * run.x + run.y * run.y), 0.0, 1.0);
    const double square =
        Cardiac::square(to.x - along * run.x) + Cardiac::square(to.y - along * run.y);
    if (square >= nearest) continue;
    nearest = square;
    fraction = piece.flux_before + along * piece.flux;
  }
  return fraction;
}

std::optional<std::pair<Spot, int>> Openings::entry_for(const Spot &exit) const
{
  if (inlets.empty() || outlets.empty()) return {};
  const double fraction = fraction_at(flow.wrapped(exit));
  const Piece &piece = *std::partition_point(inlets.begin(), inlets.end() - 1, [&](const Piece &p) {
    return p.flux_before + p.flux < fraction;
  });
  const double along = std::clamp((fraction - piece.flux_before) / piece.flux, 0.0, 1.0);
  // A crack's width inside, and no nearer to the side's ends, so that it is in the box too.
  const double at =
      std::clamp(piece.from + along * (piece.to - piece.from), Mesh::CRACK, 1.0 - Mesh::CRACK);
  const Spot entry = flow.mesh.on_side(piece.side, at, -0.1 * Mesh::CRACK).position;
  const Place place = flow.find(entry, piece.side.cell);
  if (!place) return {};
  return std::pair{entry, place.cell};
}

}    // namespace Platelet
