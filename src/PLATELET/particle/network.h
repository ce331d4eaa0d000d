// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The network that gives a shape's resistance. doc/platelet/network.rst describes its file.

#ifndef LMP_PLATELET_NETWORK_H
#define LMP_PLATELET_NETWORK_H

#include "particle/resistance.h"
#include "particle/shape.h"
#include "util/text.h"

namespace Platelet {

class Network {
 public:
  Network(const std::string &text, const std::string &file);

  // Which parameter is outside the valid range, or nothing. Lengths are in um here and below.
  std::string why_invalid(const Shape &shape) const;
  Resistance resistance(const Shape &shape) const;

  // A positive whole number that changes when any weight, range or scale does.
  double fingerprint() const { return static_cast<double>(1 + hash % (1ULL << 52U)); }

 private:
  static constexpr int WIDEST = 256, OUTPUTS = 7;
  using Pair = std::array<double, 2>;    // low and high, or mean and scale

  struct Layer {
    int inputs, outputs;
    bool tanh;
    std::vector<double> weights;    // the biases, then the weights of one input after another
  };

  double number(const Cardiac::LineReader &lines, std::size_t word);
  Pair read_pair(Cardiac::LineReader &lines, const std::string &keyword, const std::string &name);
  Layer read_layer(Cardiac::LineReader &lines, int inputs);
  std::array<double, OUTPUTS> forward(const std::array<double, Shape::COUNT> &features) const;

  std::array<Pair, Shape::COUNT> ranges{}, input_scales{};
  std::array<Pair, OUTPUTS> output_scales{};
  std::vector<Layer> layers;
  std::uint64_t hash = 0;
};

}    // namespace Platelet

#endif
