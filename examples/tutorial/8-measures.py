# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Measures and draws what the decks before this have written."""
from matplotlib.figure import Figure

import cardiac
from cardiac.draw import draw_frame

frames = cardiac.read_dump("twitch.dump")
rest, last = frames[0], frames[-1]  # each has a row for each cell
last["shortening"] = 1 - last["length"] / rest["length"]
print(f"{last.rows} cells, which shorten by {last['shortening'].mean():.1%}")

trace = cardiac.read_trace("pump.txt")
print(f"APD90 is {cardiac.beats(trace['ms'], trace['c_mean'])['apd90'][0]:.0f} ms")

figure = Figure()
draw_frame(figure.subplots(), last, "shortening")
figure.savefig("own.png")
