// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A quick and repeatable part of what tools/fuzz does.

#include "parsers.h"

#include "util/error.h"

#include <gmock/gmock.h>

#include <random>

namespace {

std::string damaged(std::string bytes, std::mt19937 &dice)
{
  const std::vector<std::string> insertions{"\n",  " ",    "-",    ",",   "#",         "e999",
                                            "nan", "\xFF", "\r\n", "end", "9999999999"};
  const std::size_t at = dice() % bytes.size();
  switch (dice() % 5) {
  case 0:
    return bytes.substr(0, at);
  case 1:
    return bytes.erase(at, dice() % 40);
  case 2:
    return bytes.insert(at, insertions[dice() % insertions.size()]);
  case 3:
    return bytes.insert(at, bytes.substr(dice() % bytes.size(), dice() % 80));
  default:
    return bytes.replace(at, 1, 1, static_cast<char>(dice()));
  }
}

}    // namespace

TEST(Parsers, AcceptOrRefuseDamagedFiles)
{
  std::mt19937 dice(2017);
  for (const Parser &parser : parsers())
    for (const std::string &sample : parser.samples()) {
      ASSERT_NO_THROW(parser.parse(sample)) << parser.name;
      int refused = 0;
      for (int trial = 0; trial < 400; ++trial) {
        try {
          parser.parse(damaged(sample, dice));
        } catch (const Cardiac::Failure &) {
          ++refused;
        }
      }
      EXPECT_GT(refused, 40) << parser.name;
    }
}
