#include "particle/draws.h"

#include <cmath>

namespace Platelet {
namespace {

// SplitMix64 (Steele, Lea and Flood, 2014). The standard's engines take microseconds to seed.
constexpr std::uint64_t STRIDE = 0x9e3779b97f4a7c15U;

std::uint64_t scrambled(std::uint64_t bits)
{
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31U);
}

}    // namespace

Draws::Draws(std::uint64_t seed, std::uint64_t platelet) :
    state(scrambled(scrambled(seed) + platelet * STRIDE))
{
}

double Draws::uniform()
{
  state += STRIDE;
  return (static_cast<double>(scrambled(state) >> 12U) + 0.5) * 0x1p-52;
}

double Draws::truncated_normal(double mean, double deviation, double low, double high)
{
  while (true) {
    const double radius = std::sqrt(-2.0 * std::log(uniform()));
    const double value = mean + deviation * radius * std::cos(2.0 * M_PI * uniform());
    if (value >= low && value <= high) return value;
  }
}

Shape Draws::shape()
{
  // A braced list is evaluated from left to right.
  return {truncated_normal(NOMINAL_SHAPE.lx, 0.3, 2.5, 3.5),
          truncated_normal(NOMINAL_SHAPE.ly, 0.3, 0.15, 1.0),
          truncated_normal(NOMINAL_SHAPE.lz, 0.3, 2.5, 3.5),
          truncated_normal(NOMINAL_SHAPE.top, 0.4, 0.2, 2.0),
          truncated_normal(NOMINAL_SHAPE.bottom, 0.4, 0.2, 2.0)};
}

}    // namespace Platelet
