// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "particle/network.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace Platelet {

using Cardiac::LineReader;

namespace {

constexpr int NEWEST_VERSION = 1;
constexpr std::array INPUT_NAMES = {"log_Lx", "log_Ly", "log_Lz", "S", "d2"};
constexpr std::array OUTPUT_NAMES = {"log_Kx",     "log_Ky",     "log_Qz",    "log_r",
                                     "Cz_reduced", "Gx_reduced", "Gy_reduced"};

void advance(LineReader &lines)
{
  if (!lines.next()) lines.fail("the file stops before its 'end' line, so it was cut short");
}

// "KEYWORD" and three more words.
void expect(const LineReader &lines, const std::string &keyword, const std::string &form)
{
  if (lines.words()[0] != keyword || lines.words().size() != 4)
    lines.fail("expected '", keyword, " ", form, "', but found '",
               Cardiac::joined(lines.words(), " ").substr(0, 60), "'");
}

}    // namespace

Network::Network(const std::string &text, const std::string &file)
{
  std::istringstream stream(text);
  LineReader lines(stream, file);
  if (!lines.next()) throw Cardiac::Failure(file, " is empty");
  lines.check_version(NEWEST_VERSION);
  advance(lines);
  for (int i = 0; i < Shape::COUNT; ++i) ranges[i] = read_pair(lines, "range", Shape::NAMES[i]);
  for (; lines.words()[0] == "error"; advance(lines)) expect(lines, "error", "NAME MEAN MAX");
  for (int i = 0; i < Shape::COUNT; ++i)
    input_scales[i] = read_pair(lines, "input", INPUT_NAMES[i]);

  do layers.push_back(read_layer(lines, layers.empty() ? Shape::COUNT : layers.back().outputs));
  while (lines.words()[0] == "layer");
  if (lines.words()[0] == "output" && layers.back().outputs != OUTPUTS)
    lines.fail("the last layer has ", layers.back().outputs, " outputs instead of ", OUTPUTS);

  for (int i = 0; i < OUTPUTS; ++i) output_scales[i] = read_pair(lines, "output", OUTPUT_NAMES[i]);
  if (lines.words() != Cardiac::Words{"end"}) lines.fail("expected 'end'");
  if (lines.next()) lines.fail("there is text after 'end'");
}

double Network::number(const LineReader &lines, std::size_t word)
{
  const double value = lines.number(word);
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof(bits));
  hash = (hash ^ bits) * 0x100000001b3U;
  hash ^= hash >> 29U;
  return value;
}

Network::Pair Network::read_pair(LineReader &lines, const std::string &keyword,
                                 const std::string &name)
{
  const bool range = keyword == "range";
  expect(lines, keyword, name + (range ? " LOW HIGH" : " MEAN SCALE"));
  if (lines.words()[1] != name)
    lines.fail("expected ", keyword, " ", name, ", not ", lines.words()[1].substr(0, 60));
  const Pair pair = {number(lines, 2), number(lines, 3)};
  if (range && !(pair[0] > 0.0 && pair[0] <= pair[1]))
    lines.fail("the range of ", name, " must be positive and run from low to high");
  if (pair[1] <= 0.0) lines.fail("the scale of ", name, " must be positive");
  advance(lines);
  return pair;
}

Network::Layer Network::read_layer(LineReader &lines, int inputs)
{
  expect(lines, "layer", "INPUTS OUTPUTS ACTIVATION");
  if (number(lines, 1) != inputs) lines.fail("this layer must have ", inputs, " inputs");
  const double width = number(lines, 2);
  if (width < 1.0 || width > WIDEST || width != std::floor(width))
    lines.fail("a layer has from 1 to ", WIDEST, " outputs, not ", width);
  const std::string activation = lines.words()[3];
  if (activation != "tanh" && activation != "linear")
    lines.fail(Cardiac::unknown_name("activation", activation, {"tanh", "linear"}));

  Layer layer{inputs, static_cast<int>(width), activation == "tanh", {}};
  const std::size_t columns = inputs + 1;
  layer.weights.resize(columns * layer.outputs);
  hash += layer.tanh ? 1 : 0;
  for (int row = 0; row < layer.outputs; ++row) {
    advance(lines);
    if (lines.words().size() != columns)
      lines.fail("row ", row + 1, " of a layer needs a bias and ", inputs, " weights, but has ",
                 lines.words().size(), " words");
    for (std::size_t column = 0; column < columns; ++column)
      layer.weights[column * layer.outputs + row] = number(lines, column);
  }
  advance(lines);
  return layer;
}

std::string Network::why_invalid(const Shape &shape) const
{
  constexpr double ROUNDING = 1e-9;    // of a change of units
  const auto values = shape.values();
  for (int i = 0; i < Shape::COUNT; ++i) {
    const auto [low, high] = ranges[i];
    if (values[i] >= low * (1.0 - ROUNDING) && values[i] <= high * (1.0 + ROUNDING)) continue;
    const char *unit = i < 3 ? " um" : "";
    return Cardiac::message(Shape::NAMES[i], " = ", values[i], unit,
                            " is outside the network's range, ", low, " to ", high, unit);
  }
  return "";
}

std::array<double, Network::OUTPUTS>
Network::forward(const std::array<double, Shape::COUNT> &features) const
{
  std::array<double, WIDEST> values, sums;
  for (int i = 0; i < Shape::COUNT; ++i)
    values[i] = (features[i] - input_scales[i][0]) / input_scales[i][1];
  for (const Layer &layer : layers) {
    const double *weights = layer.weights.data();
    std::copy_n(weights, layer.outputs, sums.begin());
    for (int i = 0; i < layer.inputs; ++i) {
      weights += layer.outputs;
      for (int j = 0; j < layer.outputs; ++j) sums[j] += weights[j] * values[i];
    }
    for (int j = 0; j < layer.outputs; ++j) values[j] = layer.tanh ? std::tanh(sums[j]) : sums[j];
  }
  std::array<double, OUTPUTS> outputs{};
  for (int i = 0; i < OUTPUTS; ++i)
    outputs[i] = output_scales[i][0] + output_scales[i][1] * values[i];
  return outputs;
}

// The outputs are chosen so that swapping the faces negates C and G exactly, and so that |B| < 1.
Resistance Network::resistance(const Shape &shape) const
{
  const double skew = shape.top - shape.bottom;
  const auto [log_kx, log_ky, log_qz, log_r, cz, gx, gy] =
      forward({std::log(shape.lx), std::log(shape.ly), std::log(shape.lz), shape.top + shape.bottom,
               skew * skew});
  const double offset = skew * shape.ly;
  Resistance body{std::exp(log_kx),
                  std::exp(log_ky),
                  std::exp(log_qz),
                  cz * offset * shape.ly,
                  gx * offset,
                  gy * offset * shape.ly,
                  0.0};
  const double bretherton = std::tanh(log_r);    // (r^2 - 1) / (r^2 + 1)
  body.hz = (bretherton * body.determinant() + body.cz * body.gx) / body.kx;
  return body;
}

}    // namespace Platelet
