# Adds the CARDIAC package to LAMMPS's library.
set(package ${CARDIAC_SOURCES_DIR})
file(GLOB core_sources CONFIGURE_DEPENDS ${package}/util/*.cpp ${package}/model/*.cpp
     ${package}/tissue/*.cpp ${package}/material/*.cpp ${package}/mesh/*.cpp)
list(REMOVE_ITEM core_sources ${package}/mesh/vtk_cells.cpp ${package}/mesh/vtk_mesh.cpp)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${package}/common/*.cpp ${package}/engine/*.cpp
     ${package}/bridge/*.cpp ${package}/create/*.cpp)
set(vtk_sources ${package}/common/vtk_access.cpp ${package}/common/vtk_text.cpp
    ${package}/common/vtk_legacy_counts.cpp ${package}/common/vtk_xml_counts.cpp
    ${package}/mesh/vtk_cells.cpp)
list(REMOVE_ITEM sources ${vtk_sources})

add_package_part(cardiac_core ${core_sources})
add_package_part(cardiac ${sources})
host_only(cardiac_core)
host_only(cardiac)
add_package_part(cardiac_mesh ${package}/mesh/vtk_mesh.cpp)
host_only(cardiac_mesh)
if(VTK_FOUND)
  target_sources(cardiac_mesh PRIVATE ${vtk_sources})
  target_compile_definitions(cardiac_mesh PRIVATE CARDIAC_VTK)
  target_link_libraries(cardiac_mesh PRIVATE ${vtk_modules})
  target_link_libraries(lammps PRIVATE ${vtk_modules})
endif()
if(PKG_KOKKOS)
  file(GLOB kokkos_sources CONFIGURE_DEPENDS ${package}/kokkos/*.cpp)
  add_package_part(cardiac_kokkos ${kokkos_sources})
  target_link_libraries(cardiac_kokkos PRIVATE cardiac_kokkos_options)
endif()

# Lets decks find our potentials. A header, because nvcc_wrapper mangles a quoted definition.
set(home_of_code ${CMAKE_INSTALL_BINDIR})
set(shared false)
if(BUILD_SHARED_LIBS)
  set(home_of_code ${CMAKE_INSTALL_LIBDIR})
  set(shared true)
endif()
file(RELATIVE_PATH from_code /${home_of_code} /${installed_potentials})
file(CONFIGURE OUTPUT ${CMAKE_BINARY_DIR}/generated/cardiac_paths.h CONTENT
     "#define CARDIAC_SHARED ${shared}
#define CARDIAC_SOURCE_POTENTIALS \"${source_potentials}\"
#define CARDIAC_INSTALLED_POTENTIALS \"${from_code}\"\n")
target_link_libraries(lammps PRIVATE ${CMAKE_DL_LIBS})

# Headers of tools/import-cellml join the built-in models.
set(includes "")
set(structs "")
foreach(header IN LISTS CARDIAC_MODELS)
  get_filename_component(header ${header} ABSOLUTE BASE_DIR ${PROJECT_SOURCE_DIR})
  set(text "")
  if(EXISTS ${header})
    file(READ ${header} text)
  endif()
  if(NOT text MATCHES "\nstruct (Model_[0-9a-f]+)")
    message(FATAL_ERROR "CARDIAC_MODELS: ${header} is no header of tools/import-cellml")
  endif()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
  string(APPEND includes "#include \"${header}\"\n")
  string(APPEND structs ", Imported::${CMAKE_MATCH_1}")
endforeach()
file(CONFIGURE OUTPUT ${CMAKE_BINARY_DIR}/generated/cardiac_models.h
     CONTENT "${includes}#define CARDIAC_IMPORTED_MODELS ${structs}\n")
