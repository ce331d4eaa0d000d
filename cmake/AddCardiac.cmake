# Adds the CARDIAC package to LAMMPS's library.
set(package ${PROJECT_SOURCE_DIR}/src/CARDIAC)
file(GLOB core_sources CONFIGURE_DEPENDS ${package}/util/*.cpp ${package}/model/*.cpp
     ${package}/tissue/*.cpp)
file(GLOB sources CONFIGURE_DEPENDS ${package}/*.cpp ${package}/engine/*.cpp)

add_package_part(cardiac_core ${core_sources})
add_package_part(cardiac ${sources})
host_only(cardiac_core)
host_only(cardiac)
if(PKG_KOKKOS)
  file(GLOB kokkos_sources CONFIGURE_DEPENDS ${package}/kokkos/*.cpp)
  add_package_part(cardiac_kokkos ${kokkos_sources})
  target_link_libraries(cardiac_kokkos PRIVATE Kokkos::kokkos)
endif()
compile_as_kernel(${package}/engine/vectorised.cpp)
expose_styles(${package})

# Lets decks find our potentials. A header, because nvcc_wrapper mangles a quoted definition.
file(CONFIGURE OUTPUT ${CMAKE_BINARY_DIR}/generated/cardiac_paths.h
     CONTENT "#define CARDIAC_POTENTIALS \"${PROJECT_SOURCE_DIR}/potentials\"\n")
target_include_directories(cardiac PRIVATE ${CMAKE_BINARY_DIR}/generated)
