#include "tissue/notes.h"

#include "util/error.h"

#include <algorithm>
#include <cstdint>

namespace Cardiac {
namespace {

constexpr std::size_t HEADER = 2;

std::size_t length_of(const double *note)
{
  return HEADER + static_cast<std::size_t>(note[1]);
}

}    // namespace

NoteKey note_key(const std::string &owner)
{
  std::uint64_t hash = 0xcbf29ce484222325U;
  for (const char c : owner) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3U;
  return static_cast<NoteKey>(hash >> 12U);
}

double *Notes::find(NoteKey key, std::size_t count)
{
  for (std::size_t at = 0; at < data.size(); at += length_of(&data[at]))
    if (data[at] == key && length_of(&data[at]) == HEADER + count) return data.data() + at + HEADER;
  return nullptr;
}

template <class Test> void Notes::drop_if(const Test &unwanted)
{
  for (auto note = data.begin(); note != data.end();) {
    const auto next = note + static_cast<std::ptrdiff_t>(length_of(&*note));
    note = unwanted(*note) ? data.erase(note, next) : next;
  }
}

double *Notes::add(NoteKey key, const std::vector<double> &values)
{
  drop_if([&](NoteKey other) { return other == key; });
  const std::size_t size = data.size() + HEADER + values.size();
  if (size > MOST_WORDS)
    throw Failure("fixes would keep over ", MOST_WORDS, " numbers with one cell");
  data.reserve(size);
  data.insert(data.end(), {key, static_cast<double>(values.size())});
  data.insert(data.end(), values.begin(), values.end());
  return find(key, values.size());
}

void Notes::keep_only(const std::vector<NoteKey> &keys)
{
  drop_if([&](NoteKey key) { return std::find(keys.begin(), keys.end(), key) == keys.end(); });
}

bool Notes::assign(const double *first, std::size_t count)
{
  std::size_t at = 0;
  while (at + HEADER <= count && first[at + 1] >= 0.0 && first[at + 1] < MOST_WORDS)
    at += length_of(first + at);
  if (at != count || count > MOST_WORDS) return false;
  data.assign(first, first + count);
  return true;
}

}    // namespace Cardiac
