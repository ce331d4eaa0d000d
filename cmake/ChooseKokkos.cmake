# Where Kokkos comes from, unless the user says: the tree's own, else an installed one, else none.
if(DEFINED PKG_KOKKOS AND NOT PKG_KOKKOS)
  return()
endif()

file(STRINGS ${LAMMPS_ROOT}/cmake/Modules/Packages/KOKKOS.cmake line REGEX "find_package.Kokkos ")
string(REGEX MATCH "([0-9]+)[.0-9]+" wanted_kokkos "${line}")
math(EXPR next_major "${CMAKE_MATCH_1} + 1")

if(DOWNLOAD_KOKKOS OR (EXISTS ${LAMMPS_ROOT}/lib/kokkos/CMakeLists.txt AND NOT EXTERNAL_KOKKOS))
  set(PKG_KOKKOS ON CACHE BOOL "Build the KOKKOS package")
  set(Kokkos_ENABLE_OPENMP ${BUILD_OMP} CACHE BOOL "Enable Kokkos's OpenMP back end")
  return()
endif()

# A later major version calls itself compatible, but has dropped what this LAMMPS uses.
find_package(Kokkos ${wanted_kokkos} QUIET CONFIG)
if(Kokkos_FOUND AND Kokkos_VERSION VERSION_LESS next_major)
  set(PKG_KOKKOS ON CACHE BOOL "Build the KOKKOS package")
  set(EXTERNAL_KOKKOS ON CACHE BOOL "Build against an installed Kokkos")
  return()
endif()

set(problem "This LAMMPS needs Kokkos ${wanted_kokkos} or later, before ${next_major}.")
if(Kokkos_CONSIDERED_VERSIONS)
  list(REMOVE_DUPLICATES Kokkos_CONSIDERED_VERSIONS)
  string(APPEND problem " Found: ${Kokkos_CONSIDERED_VERSIONS}.")
endif()
string(APPEND problem " Give -DKokkos_ROOT=PREFIX or -DDOWNLOAD_KOKKOS=on, with -DPKG_KOKKOS=on")
unset(Kokkos_DIR CACHE)
if(PKG_KOKKOS OR EXTERNAL_KOKKOS)
  message(FATAL_ERROR "${problem}")
endif()
message(STATUS "Building without the /kk styles. ${problem}")
