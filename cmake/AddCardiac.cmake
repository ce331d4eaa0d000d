# Compiles the package with its own flags and adds it to LAMMPS's library.
find_package(xsimd 8 CONFIG)
if(NOT xsimd_FOUND)
  message(FATAL_ERROR "CARDIAC needs the xsimd headers (Debian: libxsimd-dev)")
endif()

set(package ${PROJECT_SOURCE_DIR}/src/CARDIAC)
file(GLOB core_sources CONFIGURE_DEPENDS ${package}/util/*.cpp ${package}/model/*.cpp
     ${package}/tissue/*.cpp)
file(GLOB sources CONFIGURE_DEPENDS ${package}/*.cpp ${package}/engine/*.cpp)

# What our code, tests included, needs in order to compile against this LAMMPS. Its headers count
# as system headers, so that warnings are about our code alone.
add_library(cardiac_options INTERFACE)
get_target_property(lammps_includes lammps INCLUDE_DIRECTORIES)
get_target_property(lammps_definitions lammps COMPILE_DEFINITIONS)
get_target_property(lammps_options lammps COMPILE_OPTIONS)
target_include_directories(cardiac_options INTERFACE ${package})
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

add_library(cardiac_core OBJECT ${core_sources})
add_library(cardiac OBJECT ${sources})
set(parts cardiac_core cardiac)
if(CMAKE_CXX_COMPILER MATCHES "nvcc_wrapper$")  # nvcc cannot compile SIMD code, and need not
  target_compile_options(cardiac_core PRIVATE --host-only)
  target_compile_options(cardiac PRIVATE --host-only)
endif()
if(PKG_KOKKOS)
  file(GLOB kokkos_sources CONFIGURE_DEPENDS ${package}/kokkos/*.cpp)
  add_library(cardiac_kokkos OBJECT ${kokkos_sources})
  target_link_libraries(cardiac_kokkos PRIVATE Kokkos::kokkos)
  list(APPEND parts cardiac_kokkos)
endif()
foreach(part IN LISTS parts)
  set_target_properties(${part} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_link_libraries(${part} PRIVATE cardiac_options xsimd)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")  # lets calls within the shared library be inlined
    target_compile_options(${part} PRIVATE -fno-semantic-interposition)
  endif()
  target_sources(lammps PRIVATE $<TARGET_OBJECTS:${part}>)
endforeach()

# Optimised in a debug build too: xsimd 8 does not compile against GCC's unoptimised intrinsics.
set(kernel_options -O3 -fno-math-errno -ffp-contract=fast)
if(CARDIAC_ARCH)
  list(APPEND kernel_options -march=${CARDIAC_ARCH})
endif()
set_source_files_properties(${package}/engine/vectorised.cpp PROPERTIES COMPILE_OPTIONS "${kernel_options}")

# Lets decks find our potentials. A header, because nvcc_wrapper mangles a quoted definition.
file(CONFIGURE OUTPUT ${CMAKE_BINARY_DIR}/generated/cardiac_paths.h
     CONTENT "#define CARDIAC_POTENTIALS \"${PROJECT_SOURCE_DIR}/potentials\"\n")
target_include_directories(cardiac PRIVATE ${CMAKE_BINARY_DIR}/generated)

# The few LAMMPS files that list styles include our headers.
set(style_users atom.cpp force.cpp input.cpp lammps.cpp modify.cpp)
list(TRANSFORM style_users PREPEND ${LAMMPS_ROOT}/src/)
set_source_files_properties(${style_users} TARGET_DIRECTORY lammps PROPERTIES
                            INCLUDE_DIRECTORIES "${package};${package}/omp;${package}/kokkos")
