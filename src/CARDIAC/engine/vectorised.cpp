// The only file that is compiled for the target's SIMD instructions.

#include "util/twin.h"

#include "engine/backend.h"

namespace Cardiac {
namespace {

// The kernel is passed by value: SIMD stores may alias anything that the caller can reach, so the
// compiler would reload every pointer after each of them.
template <class Work>
__attribute__((flatten, noinline)) void run(const Work &shared, int begin, int end)
{
  const Work work = shared;
  work.template run<std::conditional_t<std::is_same_v<Work, CellStep>, Twin, Pack>>(begin, end);
}

}    // namespace

void run_vectorised(const Kernel &kernel, int begin, int end)
{
  if (const auto *step = std::get_if<CellStep>(&kernel); step && step->plugin)
    return step->plugin(*step, begin, end);
  std::visit([&](const auto &work) { run(work, begin, end); }, kernel);
}

int simd_width()
{
  return Lanes<Pack>::COUNT;
}

}    // namespace Cardiac
