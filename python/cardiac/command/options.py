# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Options that several commands share."""
from __future__ import annotations

import argparse
import math
from pathlib import Path

from ..errors import CardiacError
from ..read.deck import read_names

PICTURES = (".png", ".pdf", ".svg", ".jpg")


def finite(word: str) -> float:
    if not math.isfinite(float(word)):
        raise ValueError
    return float(word)


def positive(word: str) -> float:
    if finite(word) <= 0:
        raise ValueError
    return float(word)


def picture_name(word: str) -> Path:
    if Path(word).suffix.lower() not in PICTURES:
        raise argparse.ArgumentTypeError(f"must end in {', '.join(PICTURES)}, unlike {word}")
    return Path(word)


def add_deck(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--deck", type=Path, metavar="FILE",
                        help="the run's deck or log, which names columns such as c_state[2]")


def add_picture(parser: argparse.ArgumentParser, required: bool = True) -> None:
    parser.add_argument("-o", "--output", type=picture_name, required=required, metavar="FILE.png",
                        help=f"the picture: {', '.join(PICTURES)}")


def names_of(options: argparse.Namespace) -> dict[str, str]:
    return read_names(options.deck) if options.deck else {}


def check_rising(option: str, values: list[float] | None) -> None:
    if values and any(low >= high for low, high in zip(values[::2], values[1::2])):
        raise CardiacError(f"{option}: a lower limit must be below its upper one")
