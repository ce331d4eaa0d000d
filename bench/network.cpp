// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Times what the paper does for each platelet: a dense ReLU network of widths 6, 50, 20, 20 and 3.
// Its sizes are known to the compiler and its weights laid out for SIMD. Prints ns for one
// platelet.

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <random>
#include <vector>

namespace {

std::mt19937 engine(1);

double draw()
{
  return std::normal_distribution<double>(0.0, 0.3)(engine);
}

template <int INPUTS, int OUTPUTS, bool RELU> struct Layer {
  std::array<std::array<double, OUTPUTS>, INPUTS + 1> weights;    // the last row is the bias

  Layer()
  {
    for (auto &row : weights) std::generate(row.begin(), row.end(), draw);
  }

  std::array<double, OUTPUTS> operator()(const std::array<double, INPUTS> &in) const
  {
    std::array<double, OUTPUTS> out = weights[INPUTS];
    for (int i = 0; i < INPUTS; ++i)
      for (int j = 0; j < OUTPUTS; ++j) out[j] += weights[i][j] * in[i];
    if (RELU)
      for (double &value : out) value = std::max(value, 0.0);
    return out;
  }
};

}    // namespace

int main()
{
  constexpr int PLATELETS = 165000, PASSES = 10;
  const Layer<6, 50, true> first;
  const Layer<50, 20, true> second;
  const Layer<20, 20, true> third;
  const Layer<20, 3, false> last;
  std::vector<std::array<double, 6>> inputs(PLATELETS);
  for (auto &input : inputs) std::generate(input.begin(), input.end(), draw);

  double sum = 0.0;
  const auto start = std::chrono::steady_clock::now();
  for (int pass = 0; pass < PASSES; ++pass)
    for (const auto &input : inputs)
      for (const double output : last(third(second(first(input))))) sum += output;
  const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
  std::printf("%g %g\n", time.count() / (PLATELETS * PASSES), sum);
}
