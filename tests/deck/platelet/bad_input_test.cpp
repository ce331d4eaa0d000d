// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Every PLATELET command, with a mistake in each of its words.

#include "../bad_input.h"
#include "flows.h"

TEST(PlateletBadInput, EveryCommand)
{
  const std::string file = Grid{shear}.write("spoilt.vtu");
  for (const char *boundary : {"f f p", "p f p"})
    expect_bad_input_is_named(
        vessel(boundary) + R"(
>create_platelets 1 ~single 50 50 0 ~shape 3 0.5 3 1 1 ~angle 30
>create_platelets 1 single 20 50 0 shape 3 0.5 3 1 1 ~resistance 18 24 37 0 0 0 35
>create_platelets 2 ~random 5 7 ~box
pair_style platelet/contact
>pair_coeff * * 0.02
>fix flow all platelet/flow platelet.net ~vtk )" +
        file + R"( ~field ~velocity ~length 1 ~time 1 ~timestep 1 )" +
        R"(~viscosity 3 ~model ~full ~outlet ~delete ~outside ~error ~end ~hold )" +
        R"(~openings ~ylo ~region ~box ~extrapolate ~no
>compute body all platelet/atom ~phi ~Kx
compute most all reduce max c_body[*]
thermo_style custom step c_most[*]
run 2
)");
}
