// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/cell_store.h"

#include <algorithm>
#include <cstring>
#include <iterator>
#include <limits>

namespace Cardiac {
namespace {

// A record's header is its version, its length, the characters of its layout, and the numbers of
// its values and contacts. Version 2 adds that of its FixData's words, and two angles to each
// contact. Version 3 is for solid cells. It adds their side, and the rest of each contact's shear
// and angles.
struct Format {
  int version, header, side_words, contact_words;
};
constexpr Format FORMATS[] = {{1, 5, 0, 4}, {2, 6, 0, 6}, {3, 6, 3, MOST_CONTACT_WORDS}};

const Format &format_for(const Cell &cell)
{
  return FORMATS[cell.body.shape.solid ? 2 : 1];
}

int field_count()
{
  static const int count = [] {
    int fields = 0;
    const Cell cell;
    visit_fields(cell, [&](const char * /*name*/, auto /*field*/) { ++fields; });
    return fields;
  }();
  return count;
}

int words_for(std::size_t characters)
{
  return static_cast<int>((characters + sizeof(double) - 1) / sizeof(double));
}

// The small integers of a contact, a byte each, in one whole number that a double holds exactly.
double small_fields(const Contact &contact)
{
  std::uint64_t bytes = (contact.end_on ? 1U : 0U) | (contact.insulated ? 2U : 0U);
  for (const auto periods : contact.shift) bytes = bytes << 8U | static_cast<std::uint8_t>(periods);
  return static_cast<double>((bytes << 8U | contact.disc) << 8U | contact.partner_disc);
}

template <class Field> Field field_from(double word)
{
  if constexpr (std::is_integral_v<Field>) {
    using Limits = std::numeric_limits<Field>;
    const double beyond = std::ldexp(1.0, Limits::digits);
    if (word != std::floor(word) || word < static_cast<double>(Limits::min()) || word >= beyond)
      throw Failure("a cell record is damaged");
  }
  return static_cast<Field>(word);
}

Contact contact_from(const double *words, const Format &format)
{
  const auto bytes = field_from<std::uint64_t>(words[1]);
  const auto byte = [&](unsigned at) { return static_cast<std::uint8_t>(bytes >> 8U * at); };
  Contact contact;
  contact.partner = field_from<CellId>(words[0]);
  contact.partner_disc = byte(0);
  contact.disc = byte(1);
  for (unsigned i = 0; i < 3; ++i) contact.shift[i] = static_cast<std::int8_t>(byte(4 - i));
  contact.end_on = (byte(5) & 1U) != 0;
  contact.insulated = (byte(5) & 2U) != 0;
  contact.rest_gap = words[2];
  for (int n = 3; n < format.contact_words; ++n) contact.numbers.set(n - 3, words[n]);
  return contact;
}

std::size_t fix_data_words(const double *record)
{
  return record[0] > 1.0 ? static_cast<std::size_t>(record[5]) : 0;
}

const Format &checked_format(const double *record)
{
  if (record[0] != 1.0 && record[0] != 2.0 && record[0] != 3.0)
    throw Failure("a cell record has format version ", record[0], ", and this release reads 1 to ",
                  std::size(FORMATS), "; the file is damaged or from a later release");
  const Format &format = FORMATS[static_cast<int>(record[0]) - 1];
  const bool counts = std::all_of(record + 1, record + format.header, [](double count) {
    return count >= 0 && count < 1e7 && count == std::floor(count);
  });
  if (!counts || record[1] != format.header + field_count() + format.side_words +
                                  words_for(static_cast<std::size_t>(record[2])) + record[3] +
                                  format.contact_words * record[4] +
                                  static_cast<double>(fix_data_words(record)))
    throw Failure("a cell record is damaged");
  return format;
}

}    // namespace

const Layout *CellStore::layout(const std::string &model, const Words &names)
{
  return layout_from(model + " " + joined(names, " "));
}

const Layout *CellStore::layout_from(const std::string &text)
{
  if (text.empty()) return nullptr;
  const auto [at, added] = layouts.try_emplace(text);
  if (added) {
    std::istringstream words(text);
    words >> at->second.model;
    at->second.names.assign(std::istream_iterator<std::string>(words), {});
    at->second.text = text;
  }
  return &at->second;
}

void CellStore::convert(Cell &cell, const Layout *layout)
{
  if (cell.layout == layout) return;
  std::vector<double> values(layout->names.size(), std::nan(""));
  for (std::size_t i = 0; cell.layout && i < values.size(); ++i) {
    const Words &old = cell.layout->names;
    const auto at = std::find(old.begin(), old.end(), layout->names[i]);
    if (at != old.end()) values[i] = cell.values[at - old.begin()];
  }
  cell.layout = layout;
  cell.values = std::move(values);
}

int CellStore::record_size(const Cell &cell)
{
  const Format &format = format_for(cell);
  return format.header + field_count() + format.side_words +
         words_for(cell.layout ? cell.layout->text.size() : 0) +
         static_cast<int>(cell.values.size() + format.contact_words * cell.contacts.size() +
                          cell.fix_data.words().size());
}

int CellStore::pack(const Cell &cell, double *record)
{
  const std::string_view text = cell.layout ? cell.layout->text : std::string_view();
  double *out = record;
  const auto put = [&](auto value) { *out++ = static_cast<double>(value); };
  const Format &format = format_for(cell);
  put(format.version);
  put(record_size(cell));
  put(text.size());
  put(cell.values.size());
  put(cell.contacts.size());
  put(cell.fix_data.words().size());
  visit_fields(cell, [&](const char * /*name*/, auto field) { put(field); });
  for (int i = 0; i < format.side_words; ++i) put(cell.body.side[i]);
  std::fill_n(out, words_for(text.size()), 0.0);
  std::copy(text.begin(), text.end(), reinterpret_cast<char *>(out));
  out = std::copy(cell.values.begin(), cell.values.end(), out + words_for(text.size()));
  for (const auto &contact : cell.contacts) {
    put(contact.partner);
    put(small_fields(contact));
    put(contact.rest_gap);
    for (int n = 3; n < format.contact_words; ++n) put(contact.numbers[n - 3]);
  }
  for (const double word : cell.fix_data.words()) put(word);
  return static_cast<int>(out - record);
}

int CellStore::unpack(const double *record)
{
  const Format &format = checked_format(record);
  const auto characters = static_cast<std::size_t>(record[2]);
  const auto values = static_cast<std::size_t>(record[3]);
  const double *in = record + format.header;

  Cell cell;
  visit_fields(cell, [&](const char * /*name*/, auto &field) {
    field = field_from<std::remove_reference_t<decltype(field)>>(*in++);
  });
  for (int i = 0; i < format.side_words; ++i) cell.body.side[i] = *in++;
  cell.rest_shape.discs = cell.body.shape.discs;
  cell.rest_shape.solid = cell.body.shape.solid = format.side_words > 0;
  cell.layout = layout_from(std::string(reinterpret_cast<const char *>(in), characters));
  if (values != (cell.layout ? cell.layout->names.size() : 0) || cell.body.shape.discs < 1 ||
      cell.body.shape.discs > MOST_DISCS)
    throw Failure("the record of cell ", cell.id, " is damaged");
  in += words_for(characters);
  cell.values.assign(in, in + values);
  in += values;
  cell.contacts.resize(static_cast<std::size_t>(record[4]));
  for (auto &contact : cell.contacts) {
    contact = contact_from(in, format);
    in += format.contact_words;
  }
  if (!cell.fix_data.assign(in, fix_data_words(record)))
    throw Failure("the record of cell ", cell.id, " is damaged");
  in += fix_data_words(record);
  cells.push_back(std::move(cell));
  return static_cast<int>(in - record);
}

}    // namespace Cardiac
