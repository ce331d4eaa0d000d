# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The file's time: how long its unit is, and whether the equations can do without it."""
import math
from typing import Any

from . import ModelError, units
from .document import Document
from .expression import TIME, Node, number, substitute, walk


class Clock:
    def __init__(self, document: Document, given_ms: float | None, frozen: bool) -> None:
        self.time, self.clocks, self.frozen = document.model.time(), document.clocks, frozen
        self.warnings: list[str] = []
        if given_ms is not None and not 0 < given_ms < math.inf:
            raise ModelError("--time-unit needs a positive number of ms")
        if given_ms is None and units.is_plain(self.time.unit()):
            self.warnings.append(f"{self.time.qname()} has no unit, and is taken to be in ms. "
                                 "--time-unit changes that")
            given_ms = 1.0
        self.ms = given_ms or units.required_factor(self.time.unit(), "ms", "time")

    def ms_in(self, component: str) -> float:
        """The unit of time in a component's derivatives."""
        own = units.factor(self.clocks.get(component), "ms")
        shared = units.factor(self.time.unit(), "ms")
        return own * (self.ms / shared) if own and shared else self.ms

    def check_use(self, equations: list[Node], stimulus: Any) -> list[str]:
        """Refuses equations in which time acts. Returns warnings."""
        nodes = walk(equations)
        if self.frozen or TIME not in nodes:
            return []
        users = ", ".join(sorted(v.qname() for v in self.time.refs_by() if v is not stimulus))
        defaults = {node: number(node.value) for node in nodes if node.op == "parameter"}
        if TIME in walk(substitute(equations, defaults)):
            raise ModelError(f"the equations depend on time, through {users}. Name the "
                             "stimulus with --stimulus, or hold time at 0 with --freeze-time")
        return [f"time is held at 0 in {users}, which the file's parameters switch off"]
