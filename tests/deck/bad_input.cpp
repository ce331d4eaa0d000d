// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bad_input.h"

#include "util/text.h"

#include <algorithm>
#include <iterator>

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

namespace {

std::string unmarked(std::string text)
{
  text.erase(std::remove_if(text.begin(), text.end(),
                            [](char c) { return c == '>' || c == '~' || c == '@'; }),
             text.end());
  return text;
}

bool is_number(const std::string &word)
{
  return word.find_first_not_of("0123456789.e-") == std::string::npos;
}

// One line of a deck, between those that stay.
struct Line {
  std::string before, after;
  Names words;

  std::string outcome(const Names &instead) const
  {
    return Deck().error_of(unmarked(before + Cardiac::joined(instead, " ") + "\n" + after));
  }

  void expect(std::size_t at, const std::string &word,
              const testing::Matcher<std::string> &matcher) const
  {
    Names changed = words;
    changed[at] = word;
    if (std::getenv("CARDIAC_TEST_VERBOSE")) std::cerr << Cardiac::joined(changed, " ") << '\n';
    EXPECT_THAT(outcome(changed), matcher) << Cardiac::joined(changed, " ");
  }
};

void alter(const Line &line)
{
  // "on one rank" would be neither.
  const auto runs_or_stops = testing::AnyOf(testing::Eq("no error"), StartsWith("ERROR"));
  const auto stops_with = [](const std::string &cause) {
    return AllOf(StartsWith("ERROR"), HasSubstr(cause));
  };
  for (std::size_t at = 1; at < line.words.size(); ++at) {
    const std::string &word = line.words[at];
    const Names cut(line.words.begin(), line.words.begin() + static_cast<std::ptrdiff_t>(at));
    if (cut.back().back() != '@') {
      EXPECT_THAT(line.outcome(cut), runs_or_stops) << Cardiac::joined(cut, " ");
    }
    if (word[0] == '~') {
      const std::string name = word.substr(word.rfind("~v_", 0) == 0 ? 3 : 1);
      line.expect(at, word + word.back(), stops_with("the nearest is '" + name + "'"));
    } else if (is_number(word)) {
      line.expect(at, "1,5", stops_with("decimal comma"));
      line.expect(at, "nan", stops_with("nan"));
      for (const char *absurd : {"0", "-1", "1e-300", "3e9", "1e300"})
        line.expect(at, absurd, runs_or_stops);
    }
  }
}

}    // namespace

void expect_bad_input_is_named(const std::string &deck)
{
  ASSERT_EQ(Deck().error_of(unmarked(deck)), "no error");
  for (auto start = deck.find('>'); start != std::string::npos; start = deck.find('>', start + 1)) {
    const auto end = deck.find('\n', start);
    std::istringstream words(deck.substr(start, end - start));
    alter({deck.substr(0, start), deck.substr(end + 1),
           Names(std::istream_iterator<std::string>(words), {})});
  }
}
