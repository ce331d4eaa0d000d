# Adds the PLATELET package, which builds on CARDIAC's utilities and reads flows through VTK.
set(package ${PLATELET_SOURCES_DIR})
file(GLOB sources CONFIGURE_DEPENDS ${package}/particle/*.cpp ${package}/flow/*.cpp
     ${package}/bridge/*.cpp)

add_package_part(platelet ${sources})
target_include_directories(platelet PRIVATE ${package})
target_link_libraries(platelet PRIVATE ${vtk_modules})
host_only(platelet)
