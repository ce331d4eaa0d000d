// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tissue/cell_text.h"

#include "tissue/contact_law.h"

#include <algorithm>
#include <charconv>
#include <climits>
#include <utility>

namespace Cardiac {
namespace {

// 2 added notes, and the last three values of a contact; 3 the escapes in the names of groups.
constexpr int TEXT_VERSION = 3;
constexpr std::int64_t LARGEST_WHOLE = std::int64_t(1) << 53;    // that a double holds exactly

// These are on other lines, or follow from the header.
bool in_body_line(const std::string_view field)
{
  return field != "id" && field != "restored" && field != "step" && field != "time";
}

// With as many digits as reading it back exactly needs.
template <class Number> void put(std::string &text, Number value)
{
  char digits[32];
  text += ' ';
  text.append(digits, std::to_chars(digits, digits + sizeof(digits), +value).ptr);
}

template <class... Numbers> void put_line(std::string &text, const char *keyword, Numbers... values)
{
  text += keyword;
  (put(text, values), ...);
  text += '\n';
}

// The angles are left out while they are unknown.
void put_contact(std::string &text, const Cell &cell, const Contact &c)
{
  put_line(text, "contact", cell.id + c.partner, c.shift[0], c.shift[1], c.shift[2], c.disc + 1,
           c.partner_disc + 1, c.end_on, c.rest_gap, c.shear().z, c.insulated);
  if (!c.has_rest_angles()) return;
  const int last = cell.body.shape.solid ? Contact::SHEAR_Y : Contact::AZIMUTHS + 1;
  for (int n = Contact::AZIMUTHS; n <= last; ++n) {
    text.pop_back();
    put_line(text, "", c.numbers[n]);
  }
}

bool possible(const Clump &shape)
{
  return shape.radius > 0.0 && shape.spacing <= 2.000001 * shape.radius &&
         (shape.discs > 1 ? shape.spacing > 0.0 : shape.spacing == 0.0);
}

bool reads_back(const std::string &name)
{
  std::istringstream text(name);
  LineReader line(text, "");
  return name != "-" && line.next() && line.words() == Words{name};
}

std::string escaped(const std::string &name)
{
  constexpr const char *DIGITS = "0123456789ABCDEF";
  std::string word;
  for (const unsigned char c : name)
    if (std::isalnum(c) != 0 || c == '_')
      word += static_cast<char>(c);
    else
      word += {'%', DIGITS[c / 16], DIGITS[c % 16]};
  return word.empty() ? "%00" : word;
}

}    // namespace

void TextHeader::name_groups(const std::vector<const char *> &names)
{
  const auto plain = [](const char *name) { return !name || reads_back(name); };
  version = std::all_of(names.begin(), names.end(), plain) ? 2 : 3;
  for (const char *name : names)
    groups.push_back(!name ? "-" : version == 2 ? name : escaped(name));
}

std::optional<std::string> TextHeader::group_name(std::size_t bit) const
{
  const std::string &word = groups[bit];
  if (word == "-") return {};
  std::string name;
  for (const char *at = word.data(), *end = at + word.size(); at < end; ++at) {
    unsigned char code = *at;
    if (version >= 3 && code == '%') {
      if (end - at < 3 || std::from_chars(at + 1, at + 3, code, 16).ptr != at + 3)
        throw Failure("in the group '", word, "', % must be followed by two hexadecimal digits");
      at += 2;
    }
    if (code != 0) name += static_cast<char>(code);
  }
  return name;
}

std::string header_text(const TextHeader &header)
{
  std::string text = "# Cells and contacts of CARDIAC, for read_cells\n";
  put_line(text, "version", header.version);
  text += "units " + header.units + "\n";
  put_line(text, "dimension", header.dimension);
  put_line(text, "step", header.step);
  put_line(text, "time", header.time);
  put_line(text, "period", header.period.x, header.period.y, header.period.z);
  text += "groups " + joined(header.groups, " ") + "\n";
  put_line(text, "cells", header.cells);
  return text;
}

std::string cell_text(const Cell &cell, const TextHeader &header)
{
  std::string text = message("\ncell ", cell.id, " type ", cell.type, " groups");
  for (std::size_t bit = 0; bit < header.groups.size(); ++bit)
    if (static_cast<unsigned>(cell.groups) >> bit & 1U && header.groups[bit] != "-")
      text += " " + header.groups[bit];

  text += "\nbody";
  std::string_view last;
  visit_fields(cell, [&](const char *name, auto value) {
    if (!in_body_line(name)) return;
    if (std::exchange(last, name) != name) (text += ' ') += name;
    put(text, value);
  });
  if (cell.body.shape.solid) {
    text += " side";
    for (int i = 0; i < 3; ++i) put(text, cell.body.side[i]);
  }
  if (cell.layout) text += "\nstate " + cell.layout->model;
  for (std::size_t i = 0; i < cell.values.size(); ++i) {
    if (std::isnan(cell.values[i])) continue;
    (text += ' ') += cell.layout->names[i];
    put(text, cell.values[i]);
  }
  text += '\n';
  if (!cell.fix_data.words().empty()) {
    text += "notes";
    for (const double word : cell.fix_data.words()) put(text, word);
    text += '\n';
  }
  for (const auto &c : cell.contacts)
    if (c.rest_gap != NO_CONTACT) put_contact(text, cell, c);
  return text;
}

CellTextReader::CellTextReader(std::istream &text, const std::string &file, CellStore &store) :
    line(text, file), store(store)
{
  if (!line.next()) throw Failure(file, " is empty");
  line.check_version(TEXT_VERSION);
  head.version = static_cast<int>(line.number(1));
  expect("units", 1);
  head.units = line.words()[1];
  expect("dimension", 1);
  head.dimension = static_cast<int>(whole(1, 2, 3));
  expect("step", 1);
  head.step = whole(1, 0, LARGEST_WHOLE);
  expect("time", 1);
  head.time = line.number(1);
  expect("period", 3);
  head.period = {line.number(1), line.number(2), line.number(3)};
  expect("groups", 0);
  head.groups.assign(line.words().begin() + 1, line.words().end());
  if (head.groups.size() > 32) line.fail("there are more than 32 groups");
  try {
    for (std::size_t bit = 0; bit < head.groups.size(); ++bit) head.group_name(bit);
  } catch (const Failure &failure) {
    line.fail(failure.what());
  }
  expect("cells", 1);
  head.cells = whole(1, 0, LARGEST_WHOLE);
  line.next();
}

// With 0 `values`, any number may follow.
void CellTextReader::expect(const std::string &keyword, std::size_t values)
{
  if (!line.next()) line.fail("the file is cut short before a '", keyword, "' line");
  if (line.words()[0] != keyword)
    line.fail("expected '", keyword, "', not '", line.words()[0], "'");
  if (values > 0 && line.words().size() != values + 1)
    line.fail(keyword, " takes ", values, " value(s)");
}

std::int64_t CellTextReader::whole(std::size_t word, std::int64_t low, std::int64_t high) const
{
  const double value = line.number(word);
  if (value != std::floor(value) || value < static_cast<double>(low) ||
      value > static_cast<double>(high))
    line.fail("'", line.words()[word], "' should be a whole number from ", low, " to ", high);
  return static_cast<std::int64_t>(value);
}

std::optional<Cell> CellTextReader::next()
{
  if (line.words().empty())
    line.fail("the file is cut short after ", count, " of its ", head.cells, " cells");
  if (line.words() == Words{"end"}) {
    if (count != head.cells) line.fail("the file has ", count, " cells, but says ", head.cells);
    if (line.next()) line.fail("text follows 'end'");
    return std::nullopt;
  }
  Cell cell;
  read_identity(cell);
  read_fields(cell);
  const auto at = [&](const char *keyword) {
    return !line.words().empty() && line.words()[0] == keyword;
  };
  line.next();
  if (at("state")) read_state(cell);
  if (at("notes")) read_fix_data(cell);
  while (at("contact")) read_contact(cell);
  cell.sort_contacts();
  cell.restored = true;
  cell.step = head.step;
  cell.time = head.time;
  ++count;
  return cell;
}

void CellTextReader::read_identity(Cell &cell)
{
  const Words &words = line.words();
  if (words.size() < 5 || words[0] != "cell" || words[2] != "type" || words[4] != "groups")
    line.fail("expected 'cell ID type TYPE groups NAME ...' or 'end'");
  cell.id = whole(1, 1, LARGEST_WHOLE);
  cell.type = static_cast<int>(whole(3, 1, INT_MAX));
  for (auto name = words.begin() + 5; name != words.end(); ++name) {
    const auto bit = std::find(head.groups.begin(), head.groups.end(), *name);
    if (bit == head.groups.end()) line.fail(unknown_name("group", *name, head.groups));
    cell.groups |= static_cast<int>(1U << (bit - head.groups.begin()));
  }
}

void CellTextReader::read_fields(Cell &cell)
{
  expect("body", 0);
  std::size_t word = 1;
  std::string_view last;
  visit_fields(cell, [&](const char *name, auto &field) {
    if (!in_body_line(name)) return;
    if (std::exchange(last, name) != name &&
        (word >= line.words().size() || line.words()[word++] != name))
      line.fail("expected '", name, "' and its value");
    using Field = std::remove_reference_t<decltype(field)>;
    if constexpr (std::is_same_v<Field, double>)
      field = line.number(word++);
    else
      field = static_cast<Field>(std::is_same_v<Field, bool> ? whole(word++, 0, 1)
                                                             : whole(word++, 1, MOST_DISCS));
  });
  if (head.dimension == 3) read_side(cell, word);
  if (word != line.words().size()) line.fail("unexpected '", line.words()[word], "'");
  cell.rest_shape.discs = cell.body.shape.discs;
  if (!possible(cell.body.shape) || !possible(cell.rest_shape) || !(cell.body.mass > 0.0))
    line.fail("no cell can have this mass, radius and spacing");
  if (abs(cell.body.axis.norm() - 1.0) > 1e-6 || abs(cell.rest_axis.norm() - 1.0) > 1e-6)
    line.fail("an axis is not a unit vector");
}

void CellTextReader::read_side(Cell &cell, std::size_t &word)
{
  if (word >= line.words().size() || line.words()[word++] != "side")
    line.fail("expected 'side' and its value");
  Body &body = cell.body;
  for (int i = 0; i < 3; ++i) body.side[i] = line.number(word++);
  if (abs(body.side.norm() - 1.0) > 1e-6 || abs(body.side.dot(body.axis)) > 1e-6)
    line.fail("the side is not a unit vector across the axis");
  cell.rest_shape.solid = body.shape.solid = true;
}

void CellTextReader::read_state(Cell &cell)
{
  const Words &words = line.words();
  if (words.size() < 2) line.fail("expected 'state MODEL NAME VALUE ...'");
  Words names;
  for (std::size_t word = 2; word < words.size(); word += 2) {
    names.push_back(words[word]);
    cell.values.push_back(line.number(word + 1));
  }
  cell.layout = store.layout(words[1], names);
  if (CellStore::record_size(cell) + MOST_CONTACT_WORDS * MOST_CONTACTS + FixData::MOST_WORDS >
      LONGEST_RECORD)
    line.fail("the state is too long");
  line.next();
}

void CellTextReader::read_fix_data(Cell &cell)
{
  std::vector<double> words;
  for (std::size_t word = 1; word < line.words().size(); ++word) words.push_back(line.number(word));
  if (!cell.fix_data.assign(words.data(), words.size())) line.fail("the notes are damaged");
  line.next();
}

void CellTextReader::read_contact(Cell &cell)
{
  const std::size_t values = line.words().size() - 1;
  if (head.dimension == 3 && values != 16) line.fail("contact takes 16 values");
  if (head.dimension == 2 && values != 9 && values != 10 && values != 12)
    line.fail("contact takes 9, 10 or 12 values");
  if (cell.contacts.size() == MOST_CONTACTS)
    line.fail("a cell may keep at most ", MOST_CONTACTS, " contacts");
  Contact &contact = cell.contacts.emplace_back();
  contact.partner = whole(1, cell.id, LARGEST_WHOLE) - cell.id;
  for (int i = 0; i < 3; ++i)
    contact.shift[i] = static_cast<std::int8_t>(whole(2 + i, -INT8_MAX, INT8_MAX));
  if (contact.partner == 0 && contact.shift == Shift{})
    line.fail("a cell cannot be bonded to itself");
  contact.disc = static_cast<std::uint8_t>(whole(5, 1, cell.body.shape.discs) - 1);
  contact.partner_disc = static_cast<std::uint8_t>(whole(6, 1, MOST_DISCS) - 1);
  contact.end_on = whole(7, 0, 1) != 0;
  contact.rest_gap = line.number(8);
  contact.numbers.set(Contact::SHEAR_Z, line.number(9));
  if (values > 9) contact.insulated = whole(10, 0, 1) != 0;
  for (std::size_t n = 11; n <= values; ++n)
    contact.numbers.set(Contact::AZIMUTHS + static_cast<int>(n - 11), line.number(n));
  line.next();
}

}    // namespace Cardiac
