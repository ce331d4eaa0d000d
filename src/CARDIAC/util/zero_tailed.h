// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// HEAD + TAIL numbers, of which the last TAIL take no memory while all of them are zero.

#ifndef LMP_CARDIAC_ZERO_TAILED_H
#define LMP_CARDIAC_ZERO_TAILED_H

#include <array>
#include <memory>

namespace Cardiac {

template <int HEAD, int TAIL> class ZeroTailed {
 public:
  explicit ZeroTailed(const std::array<double, HEAD> &first) : head(first) {}
  ZeroTailed(const ZeroTailed &other) :
      head(other.head), tail(other.tail ? std::make_unique<Tail>(*other.tail) : nullptr)
  {
  }
  ZeroTailed(ZeroTailed &&) noexcept = default;
  ZeroTailed &operator=(const ZeroTailed &other)
  {
    if (this != &other) *this = ZeroTailed(other);
    return *this;
  }
  ZeroTailed &operator=(ZeroTailed &&) noexcept = default;
  ~ZeroTailed() = default;

  double operator[](int n) const
  {
    if (n < HEAD) return head[n];
    return tail ? (*tail)[n - HEAD] : 0.0;
  }

  void set(int n, double value)
  {
    if (n < HEAD) {
      head[n] = value;
    } else if (tail || value != 0.0) {
      if (!tail) tail = std::make_unique<Tail>();
      (*tail)[n - HEAD] = value;
    }
  }

 private:
  using Tail = std::array<double, TAIL>;

  std::array<double, HEAD> head;
  std::unique_ptr<Tail> tail;
};

}    // namespace Cardiac

#endif
