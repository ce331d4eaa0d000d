# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The network file, which the PLATELET package reads."""
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from .accuracy import Error, format_errors
from .network import INPUTS, OUTPUTS, Layer, Network, Scaling
from .shape import Array, Shape
from .text import VERSION, Line, read_lines

# LAMMPS's first line of a potential file. The clock's date would make equal trainings differ.
FIRST_LINE = "# DATE: 2026-12-25 CONTRIBUTOR: the CARDIAC developers"
MAX_WIDTH = 256


def exact(numbers: Iterable[float]) -> str:
    return " ".join(repr(float(number)) for number in numbers)


def format_pairs(keyword: str, names: Iterable[str], *pair: Iterable[float]) -> list[str]:
    return [f"{keyword} {name} {exact(numbers)}" for name, *numbers in zip(names, *pair)]


def format_layer(layer: Layer) -> list[str]:
    outputs, columns = layer.rows.shape
    return [f"layer {columns - 1} {outputs} {layer.activation}", *map(exact, layer.rows)]


def format_network(network: Network, errors: dict[str, Error], origin: str) -> str:
    inputs, outputs = network.input_scaling, network.output_scaling
    lines = [
        FIRST_LINE, "# Stokes resistance of a platelet from its shape. Lengths are in um.",
        *(f"# {line}" for line in origin.splitlines()), "", f"version {VERSION}", "",
        *format_pairs("range", Shape._fields, network.lower, network.upper), "",
        *format_errors(errors, "the held-out shapes"), "",
        "# Network input = (value - MEAN)/SCALE; S and d are alpha_top plus and minus alpha_bot.",
        *format_pairs("input", INPUTS, inputs.mean, inputs.scale), "",
        "# A line for each output of a layer: the bias, then the weights.",
        *(line for layer in network.layers for line in format_layer(layer)), "",
        "# Value = MEAN + SCALE * network output. Coefficients are divided by the viscosity.",
        "# Cz = Cz_reduced d Ly^2, Gx = Gx_reduced d Ly, Gy = Gy_reduced d Ly^2.",
        *format_pairs("output", OUTPUTS, outputs.mean, outputs.scale), "end"]
    return "\n".join(lines) + "\n"


class Reader:
    """Takes the lines of a network file in their fixed order."""

    def __init__(self, path: Path) -> None:
        self._lines = read_lines(path)[::-1]

    def next_is(self, keyword: str) -> bool:
        return self._lines[-1].words[:1] == [keyword]

    def take(self, start: list[str], count: int, wanted: str) -> Line:
        """The next line, which must have `count` words and begin with `start`."""
        line = self._lines.pop()
        if len(line.words) != count or line.words[:len(start)] != start:
            raise line.unexpected(wanted)
        return line

    def pairs(self, keyword: str, names: Iterable[str], first: str, second: str) -> Array:
        pairs = []
        for name in names:
            line = self.take([keyword, name], 4, f"'{keyword} {name} {first} {second}'")
            pair = line.number(2, first), line.number(3, second)
            if keyword == "range" and not 0 < pair[0] <= pair[1]:
                raise line.error(f"{first} must be positive and no more than {second}")
            if pair[1] <= 0:
                raise line.error(f"{second} must be positive")
            pairs.append(pair)
        return np.array(pairs).T

    def errors(self) -> dict[str, Error]:
        errors = {}
        while self.next_is("error"):
            line = self.take(["error"], 4, "'error NAME MEAN MAX'")
            errors[line.words[1]] = Error(line.number(2, "MEAN"), line.number(3, "MAX"))
        return errors

    def layers(self) -> list[Layer]:
        layers: list[Layer] = []
        width = len(INPUTS)
        while not layers or self.next_is("layer"):
            line = self.take(["layer", str(width)], 4, f"'layer {width} NOUT tanh|linear'")
            outputs, activation = line.number(2, "NOUT"), line.words[3]
            if outputs not in range(1, MAX_WIDTH + 1):
                raise line.error(f"NOUT must be a whole number from 1 to {MAX_WIDTH}")
            if activation not in ("tanh", "linear"):
                raise line.error(f"the activation must be tanh or linear, not {activation!r}")
            rows = [self._weights(width) for _ in range(int(outputs))]
            layers.append(Layer(np.array(rows), activation))
            width = len(rows)
        if width != len(OUTPUTS):
            raise line.error(f"the last layer must have {len(OUTPUTS)} outputs, not {width}")
        return layers

    def _weights(self, count: int) -> list[float]:
        line = self.take([], count + 1, f"a bias and {count} weights")
        return [line.number(index, "a weight") for index in range(count + 1)]


def read_network(path: Path) -> tuple[Network, dict[str, Error]]:
    """The network, and the errors that its file states."""
    reader = Reader(path)
    lower, upper = reader.pairs("range", Shape._fields, "MIN", "MAX")
    errors = reader.errors()
    input_scaling = Scaling(*reader.pairs("input", INPUTS, "MEAN", "SCALE"))
    layers = reader.layers()
    output_scaling = Scaling(*reader.pairs("output", OUTPUTS, "MEAN", "SCALE"))
    reader.take(["end"], 1, "'end'")
    reader.take([], 0, "nothing after 'end'")
    return Network(Shape(*lower), Shape(*upper), input_scaling, layers, output_scaling), errors
