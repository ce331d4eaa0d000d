// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Arrays that kernels work on. Where a back end has memory of its own, an array is copied only
// when the other side has changed it.

#ifndef LMP_CARDIAC_ARRAY_H
#define LMP_CARDIAC_ARRAY_H

#include "util/lanes.h"

#include <cstdlib>
#include <map>
#include <memory>
#include <utility>
#include <vector>

namespace Cardiac {

// An array's copy in a back end's memory.
class Mirror {
 public:
  virtual ~Mirror() = default;
  virtual void *data() = 0;
  virtual void upload(const void *host) = 0;
  virtual void download(void *host) = 0;
};

class Memory {
 public:
  virtual ~Memory() = default;
  // Null if kernels can use host memory.
  virtual std::unique_ptr<Mirror> mirror(const char * /*label*/, std::size_t /*bytes*/)
  {
    return nullptr;
  }
};

// Aligned to cache lines, and on huge pages if large: a kernel streams through a score of arrays
// at once, which with small pages overwhelms the cache of addresses.
void *allocate_aligned(std::size_t bytes);

template <class T> struct LineAllocator {
  using value_type = T;

  LineAllocator() = default;
  template <class U> explicit LineAllocator(const LineAllocator<U> & /*other*/) {}
  T *allocate(std::size_t n) { return static_cast<T *>(allocate_aligned(n * sizeof(T))); }
  void deallocate(T *p, std::size_t /*n*/) { std::free(p); }
  bool operator==(const LineAllocator & /*other*/) const { return true; }
  bool operator!=(const LineAllocator & /*other*/) const { return false; }
};

template <class T> class Array {
 public:
  using Host = std::vector<T, LineAllocator<T>>;

  Array(Memory &memory, const char *label, std::size_t count = 0, const T &value = T()) :
      memory(&memory), label(label), values(count, value)
  {
  }

  std::size_t size() const { return values.size(); }

  // On the host. The size may change until a kernel first uses the array.
  const Host &read()
  {
    if (newest == KERNEL) {
      if (mirror) mirror->download(values.data());
      newest = BOTH;
    }
    return values;
  }
  Host &write()
  {
    read();
    newest = HOST;
    return values;
  }

  // For a kernel to read, or to change.
  const T *in() { return for_kernel(); }
  T *out()
  {
    T *data = for_kernel();
    newest = KERNEL;
    return data;
  }

 private:
  T *for_kernel()
  {
    if (newest == HOST) {
      if (!mirror) mirror = memory->mirror(label, values.size() * sizeof(T));
      if (mirror) mirror->upload(values.data());
      newest = BOTH;
    }
    return mirror ? static_cast<T *>(mirror->data()) : values.data();
  }

  Memory *memory;
  const char *label;
  Host values;
  std::unique_ptr<Mirror> mirror;
  enum { HOST, KERNEL, BOTH } newest = HOST;
};

// Several numbers for each slot, each in a column of its own.
template <class Value> struct ColumnView {
  Value *data;
  Offset stride;

  CARDIAC_INLINE Value *operator[](int column) const { return data + column * stride; }
  template <class T> CARDIAC_INLINE T load(int column, int slot) const
  {
    return Lanes<T>::load((*this)[column] + slot);
  }
  // For a kernel that walks through the slots, and is now at this one.
  template <class T> CARDIAC_INLINE void prefetch_ahead(int columns, int slot) const
  {
    for (int column = 0; column < columns; ++column)
      prefetch((*this)[column] + slot + SLOTS_AHEAD, Lanes<T>::COUNT);
  }
  template <class T> CARDIAC_INLINE void store(int column, int slot, const T &value) const
  {
    Lanes<T>::store((*this)[column] + slot, value);
  }
};

using Reading = ColumnView<const double>;
using Writing = ColumnView<double>;

class Columns {
 public:
  // A spare block lets a run of lanes start at any slot. An odd number of blocks keeps the
  // columns out of each other's cache sets.
  Columns(Memory &memory, const char *label, int count, Offset slots) :
      count(count), slots(slots), stride(((slots + BLOCK - 1) / BLOCK + 1) / 2 * 2 * BLOCK + BLOCK),
      values(memory, label, count * stride)
  {
  }

  Reading read() { return {values.read().data(), stride}; }
  Writing write() { return {values.write().data(), stride}; }
  Reading in() { return {values.in(), stride}; }
  Writing out() { return {values.out(), stride}; }

  const int count;
  const Offset slots;

 private:
  Offset stride;
  Array<double> values;
};

// Constants for whole blocks, as [constant][lane]. Equal blocks are stored once, so that in a
// regular tissue they cost no memory traffic.
class SharedBlocks {
 public:
  SharedBlocks(Memory &memory, const char *label) : values(memory, label) {}

  // Where the block starts, in units of BLOCK doubles.
  int add(const std::vector<double> &block)
  {
    if (const auto at = known.find(block); at != known.end()) return at->second;
    const int start = add_unshared(block);
    if (known.size() < MOST_REMEMBERED) known.emplace(block, start);
    return start;
  }

  // For a block that a kernel may change.
  int add_unshared(const std::vector<double> &block)
  {
    auto &host = values.write();
    host.insert(host.end(), block.begin(), block.end());
    return static_cast<int>((host.size() - block.size()) / BLOCK);
  }

  Array<double> values;

 private:
  static constexpr std::size_t MOST_REMEMBERED = 4096;    // beyond it the tissue is irregular
  std::map<std::vector<double>, int> known;
};

}    // namespace Cardiac

#endif
