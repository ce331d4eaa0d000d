// The kernels' SIMD form. Only the packages' simd folders are compiled for a particular processor.

#include "util/twin.h"

#include "engine/backend.h"
#include "util/processor.h"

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

const int KERNELS_COMPILED_FOR = COMPILED_FOR;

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
