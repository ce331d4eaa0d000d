# How a package's sources join LAMMPS's library.

# LAMMPS raises its standard for Kokkos, and its headers differ from one standard to the next.
get_target_property(CMAKE_CXX_STANDARD lammps CXX_STANDARD)

# What our code, tests included, needs in order to compile against this LAMMPS. Its headers count
# as system headers, so that warnings are about our code alone.
add_library(cardiac_options INTERFACE)
get_target_property(lammps_includes lammps INCLUDE_DIRECTORIES)
get_target_property(lammps_definitions lammps COMPILE_DEFINITIONS)
get_target_property(lammps_options lammps COMPILE_OPTIONS)
target_include_directories(cardiac_options INTERFACE ${CARDIAC_SOURCES_DIR} ${CMAKE_BINARY_DIR}/generated)
target_include_directories(cardiac_options SYSTEM INTERFACE ${lammps_includes})
target_compile_definitions(cardiac_options INTERFACE ${lammps_definitions})
if(lammps_options)
  target_compile_options(cardiac_options INTERFACE ${lammps_options})
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(cardiac_options INTERFACE -Wall -Wextra $<$<BOOL:${CARDIAC_WERROR}>:-Werror>)
endif()
# LAMMPS's ENABLE_SANITIZER takes one sanitizer, and would also report on LAMMPS itself.
if(CARDIAC_SANITIZE)
  target_compile_options(cardiac_options INTERFACE -fsanitize=${CARDIAC_SANITIZE} -g1
                         -fno-sanitize-recover=all -fno-omit-frame-pointer)
  # With them, GCC 12 raises this falsely inside <regex> (its bug 105616).
  target_compile_options(cardiac_options INTERFACE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  target_link_options(cardiac_options INTERFACE -fsanitize=${CARDIAC_SANITIZE})
  target_link_options(lammps PUBLIC -fsanitize=${CARDIAC_SANITIZE})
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
elseif(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(cardiac_options INTERFACE -Wno-unknown-pragmas)
endif()

# Kokkos's headers and flags, from whichever of its three sources LAMMPS takes them.
add_library(cardiac_kokkos_options INTERFACE)
if(PKG_KOKKOS AND DOWNLOAD_KOKKOS)
  ExternalProject_Get_Property(kokkos_build INSTALL_DIR)
  target_include_directories(cardiac_kokkos_options SYSTEM INTERFACE ${INSTALL_DIR}/include)
  add_dependencies(cardiac_kokkos_options kokkos_build)
elseif(PKG_KOKKOS)
  target_link_libraries(cardiac_kokkos_options INTERFACE Kokkos::kokkos)
endif()

function(compile_as_ours target)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_link_libraries(${target} PRIVATE cardiac_options)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")  # lets calls within the shared library be inlined
    target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  endif()
endfunction()

function(add_package_part part)
  add_library(${part} OBJECT ${ARGN})
  compile_as_ours(${part})
  target_sources(lammps PRIVATE $<TARGET_OBJECTS:${part}>)
endfunction()

# nvcc cannot compile SIMD code, and need not.
function(host_only part)
  if(CMAKE_CXX_COMPILER MATCHES "nvcc_wrapper$")
    target_compile_options(${part} PRIVATE --host-only)
  endif()
endfunction()
