// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "flow/survey.h"

#include <algorithm>
#include <sstream>
#include <tuple>

namespace Platelet {
namespace {

constexpr int SAMPLES = 500;    // along a face of the box
constexpr std::size_t MOST_LINES = 20;

class Survey {
 public:
  Survey(const Flow &flow, const std::vector<const Snapshot *> &snapshots) :
      flow(flow), snapshots(snapshots)
  {
  }

  void add(const Side &side)
  {
    const SidePoint middle = flow.mesh.on_side(side, 0.5);
    if (!flow.box().holds(middle.position)) return;
    const Point<double> &out = middle.normal;
    const Face facing = abs(out.x) > abs(out.y) ? (out.x < 0 ? XLO : XHI) : (out.y < 0 ? YLO : YHI);
    add(flow.mesh.on_side(side, 0.0).position, flow.mesh.on_side(side, 1.0).position, facing,
        [&](const Flow &then) { return role_of(then, side); });
  }

  void add(Face face)
  {
    const bool upright = face <= XHI, low = face == XLO || face == YLO;
    const auto across = upright ? &Spot::x : &Spot::y, along = upright ? &Spot::y : &Spot::x;
    const Span &span = upright ? flow.across_x : flow.across_y;
    const Bounds &mesh = flow.mesh.bounds(), wide = flow.box();
    if (span.periodic ||
        (low ? wide.low.*across <= mesh.low.*across : wide.high.*across >= mesh.high.*across))
      return;
    const double from = max(mesh.low.*along, wide.low.*along);
    const double step = (std::min(mesh.high.*along, wide.high.*along) - from) / SAMPLES;
    const auto at = [&](double sample) {
      Spot spot{};
      spot.*across = low ? span.low : std::nextafter(span.high, span.low);
      spot.*along = from + sample * step;
      return spot;
    };
    for (int n = 0; n < SAMPLES; ++n)
      if (const Place place = flow.find(at(n + 0.5), 0))
        add(at(n), at(n + 1), face, [&](const Flow &then) { return role_of(then, face, place); });
  }

  // Joins those that touch and are alike.
  std::vector<Opening> joined()
  {
    const auto kind = [](const Opening &a) { return std::tuple{a.facing, a.inlet, a.outlet}; };
    const auto along = [](const Opening &a) { return a.facing <= XHI ? &Spot::y : &Spot::x; };
    std::sort(found.begin(), found.end(), [&](const Opening &a, const Opening &b) {
      return std::pair{kind(a), a.bounds.low.*along(a)} <
             std::pair{kind(b), b.bounds.low.*along(b)};
    });
    std::vector<Opening> whole;
    for (const Opening &part : found) {
      const auto same = std::find_if(whole.rbegin(), whole.rend(), [&](const Opening &other) {
        return kind(other) == kind(part) && touch(other.bounds, part.bounds);
      });
      if (same == whole.rend())
        whole.push_back(part);
      else
        same->bounds.include(part.bounds);
    }
    return whole;
  }

 private:
  static bool touch(const Bounds &a, Bounds b)
  {
    b.widen(0.1 * b.extent());
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
  }

  template <class RoleIn> void add(const Spot &a, const Spot &b, Face facing, const RoleIn &role_in)
  {
    Opening part{{}, facing, false, false};
    part.bounds.include(a);
    part.bounds.include(b);
    Flow then = flow;
    for (const Snapshot *snapshot : snapshots) {
      then.instant = {snapshot, snapshot, 0.0};
      const Role role = role_in(then);
      part.inlet |= role == Role::INLET;
      part.outlet |= role == Role::OUTLET;
    }
    if (part.inlet || part.outlet) found.push_back(part);
  }

  const Flow &flow;
  const std::vector<const Snapshot *> &snapshots;
  std::vector<Opening> found;
};

}    // namespace

std::vector<Opening> find_openings(const Flow &flow, const std::vector<Side> &boundary,
                                   const std::vector<const Snapshot *> &snapshots)
{
  Survey survey(flow, snapshots);
  for (const Side &side : boundary) survey.add(side);
  for (const Face face : {XLO, XHI, YLO, YHI}) survey.add(face);
  return survey.joined();
}

std::string described(const Bounds &bounds)
{
  const auto clean = [&](double x) { return abs(x) < 1e-12 * bounds.extent() ? 0.0 : x; };
  std::ostringstream text;
  const auto range = [&](double low, double high) {
    if (high - low > 1e-6 * bounds.extent())
      text << " from " << clean(low) << " to " << clean(high);
    else
      text << " = " << clean(low);
  };
  text << "x";
  range(bounds.low.x, bounds.high.x);
  text << " and y";
  range(bounds.low.y, bounds.high.y);
  return text.str();
}

std::string described(const std::vector<Opening> &openings)
{
  constexpr std::array<const char *, FACES> TOWARDS{"-x", "+x", "-y", "+y"};
  std::string text;
  for (std::size_t n = 0; n < std::min(openings.size(), MOST_LINES); ++n) {
    const Opening &one = openings[n];
    text += std::string(!one.outlet ? "  inlet"
                        : one.inlet ? "  inlet and outlet"
                                    : "  outlet") +
            " facing " + TOWARDS[one.facing] + ", at " + described(one.bounds) + "\n";
  }
  if (openings.size() > MOST_LINES)
    text += "  and " + std::to_string(openings.size() - MOST_LINES) + " more\n";
  return openings.empty() ? "  none\n" : text;
}

}    // namespace Platelet
