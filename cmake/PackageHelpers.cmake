# How a package's sources join LAMMPS's library.
find_package(xsimd 8 CONFIG)
if(NOT xsimd_FOUND)
  message(FATAL_ERROR "CARDIAC needs the xsimd headers (Debian: libxsimd-dev)")
endif()

# What our code, tests included, needs in order to compile against this LAMMPS. Its headers count
# as system headers, so that warnings are about our code alone.
add_library(cardiac_options INTERFACE)
get_target_property(lammps_includes lammps INCLUDE_DIRECTORIES)
get_target_property(lammps_definitions lammps COMPILE_DEFINITIONS)
get_target_property(lammps_options lammps COMPILE_OPTIONS)
target_include_directories(cardiac_options INTERFACE ${PROJECT_SOURCE_DIR}/src/CARDIAC)
target_include_directories(cardiac_options SYSTEM INTERFACE ${lammps_includes})
target_compile_definitions(cardiac_options INTERFACE ${lammps_definitions})
if(lammps_options)
  target_compile_options(cardiac_options INTERFACE ${lammps_options})
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(cardiac_options INTERFACE -Wall -Wextra $<$<BOOL:${CARDIAC_WERROR}>:-Werror>)
endif()
if(BUILD_MPI)
  set(MPI_CXX_SKIP_MPICXX TRUE)
  find_package(MPI REQUIRED COMPONENTS CXX)
  target_link_libraries(cardiac_options INTERFACE MPI::MPI_CXX)
else()
  target_link_libraries(cardiac_options INTERFACE mpi_stubs)
endif()
if(BUILD_OMP)
  find_package(OpenMP REQUIRED COMPONENTS CXX)
  target_link_libraries(cardiac_options INTERFACE OpenMP::OpenMP_CXX)
endif()

function(add_package_part part)
  add_library(${part} OBJECT ${ARGN})
  set_target_properties(${part} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_link_libraries(${part} PRIVATE cardiac_options xsimd)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")  # lets calls within the shared library be inlined
    target_compile_options(${part} PRIVATE -fno-semantic-interposition)
  endif()
  target_sources(lammps PRIVATE $<TARGET_OBJECTS:${part}>)
endfunction()

# nvcc cannot compile SIMD code, and need not.
function(host_only part)
  if(CMAKE_CXX_COMPILER MATCHES "nvcc_wrapper$")
    target_compile_options(${part} PRIVATE --host-only)
  endif()
endfunction()

# Optimised in a debug build too: xsimd 8 does not compile against GCC's unoptimised intrinsics.
function(compile_as_kernel source)
  set(options -O3 -fno-math-errno -ffp-contract=fast)
  if(CARDIAC_ARCH)
    list(APPEND options -march=${CARDIAC_ARCH})
  endif()
  set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS "${options}")
endfunction()

# The few LAMMPS files that list styles include our headers.
function(expose_styles package)
  set(users atom.cpp domain.cpp force.cpp input.cpp lammps.cpp modify.cpp)
  list(TRANSFORM users PREPEND ${LAMMPS_ROOT}/src/)
  set_property(SOURCE ${users} TARGET_DIRECTORY lammps APPEND PROPERTY INCLUDE_DIRECTORIES
               ${CMAKE_BINARY_DIR}/generated ${package} ${package}/omp ${package}/kokkos)
endfunction()
