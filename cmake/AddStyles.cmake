# Compiles the packages' top folders, as LAMMPS does for a package in its own tree.
foreach(package IN LISTS our_packages)
  string(TOLOWER ${package} part)
  file(GLOB sources CONFIGURE_DEPENDS ${${package}_SOURCES_DIR}/*.cpp)
  target_sources(${part} PRIVATE ${sources})
endforeach()
