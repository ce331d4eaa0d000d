# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""A CellML file's voltage under Myokit's CVODES, or else from libCellML's code under SciPy's LSODA.

It shares no code with the importer. The file's stimulus is removed, and its clock is held at 0.
"""
import ctypes
import re
import subprocess
import tempfile
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from time import process_time
from typing import Any, Protocol

import libcellml
import myokit
import numpy as np
from lxml import etree
from myokit.formats.cellml import NS_CELLML_2_0, v1, v2
from scipy.integrate import solve_ivp

VOLTAGE_NAME = r"(?i)(v|v_?m|v_mem|e|u_e|v_ode|v_?s|vm_s|delta_psi|electric_potential)"
UNITLESS_VOLTAGE = r"(?i)(membrane|cell|main)\.(u|v|vm)"
STIMULUS_NAME = r"(?i)stim|app|^i_?(st|ext|inj|pulse)"
PULSE_MS, LONGEST_MS, PATIENCE_S = 2.0, 0.5, 10.0
TOO_SLOW = f"a run takes the solver over {PATIENCE_S:g} s"


class NoVoltage(Exception):
    """The model is not one of a membrane."""


class Unsolved(Exception):
    """libCellML has code for the model, which this script cannot drive."""


class Impatient(myokit.ProgressReporter):  # type: ignore[misc]
    """Limits processor time, so that other load does not change which models count."""

    def __init__(self) -> None:
        super().__init__()
        self.deadline = process_time() + PATIENCE_S

    def update(self, _: float = 0.0) -> bool:
        if process_time() > self.deadline:
            raise TimeoutError(TOO_SLOW)
        return True


@dataclass
class Setup:
    """What the import must be told, to solve the same problem."""
    solver: str
    voltage: str
    stimulus: str
    flags: list[str] = field(default_factory=list)


class Solver(Protocol):
    setup: Setup

    def trace(self, end: float, start: float, density: float) -> tuple[Any, Any]:
        """Times in ms and V in mV, with a pulse of `density` pA/pF at `start`."""


def _without_ids(path: Path) -> str:
    """Both libraries refuse one that is repeated."""
    root = etree.parse(path).getroot()
    etree.strip_attributes(root, "{*}id")
    return str(etree.tostring(root, encoding="unicode"))


def _likeliest(names: list[str], pattern: str) -> str | None:
    matching = [name for name in names if re.search(pattern, name.split(".")[-1])]
    return next(iter(matching or names), None)


def _factor(unit: Any, target: Any) -> float | None:
    if not myokit.Unit.can_convert(unit, target):
        return None
    return float(myokit.Unit.conversion_factor(unit, target).value())


def _states_behind(variable: Any) -> set[Any]:
    seen, waiting = {variable}, [variable]
    while waiting:
        if not (next_one := waiting.pop()).is_state():
            waiting += {name.var() for name in next_one.rhs().references()} - seen
            seen.update(waiting)
    return {v for v in seen if v.is_state()}


class Cvodes:
    def __init__(self, model: Any) -> None:
        self.model, time = model, model.time()
        self.ms = _factor(time.unit(), myokit.units.ms) or 1.0
        self.V = self._voltage()
        timed = [v for v in sorted(time.refs_by(), key=str) if not v.is_state()]
        currents = [v.qname() for v in timed if re.search(STIMULUS_NAME + "|^i", v.name())]
        self.setup = Setup("Myokit", self.V.qname(), _likeliest(currents, STIMULUS_NAME) or "none")
        self.offset, self.mV = 0.0, _factor(self.V.unit(), myokit.units.mV) or 1.0
        if not _factor(self.V.unit(), myokit.units.mV):
            if self.V.initial_value(True) > -10:
                self.offset, self.mV = -80.0, 100.0
            self.setup.flags = ["--voltage-scale", str(self.offset), str(self.mV)]
        for variable in list(time.refs_by()):
            still = variable.rhs().clone({myokit.Name(time): myokit.Number(0)})
            variable.set_rhs(0 if variable.qname() == self.setup.stimulus else still)
        self.can_pace = self._add_pacing()
        self.simulation = myokit.Simulation(model)
        self.simulation.set_tolerance(1e-10, 1e-8)

    def _voltage(self) -> Any:
        in_volts = [v for v in self.model.variables(deep=True) if _factor(v.unit(), myokit.units.V)]
        for names in ([v.qname() for v in in_volts if v.is_state()],
                      [v.qname() for v in in_volts
                       if re.fullmatch(VOLTAGE_NAME, v.name()) and _states_behind(v)],
                      [v.qname() for v in self.model.states()
                       if re.fullmatch(UNITLESS_VOLTAGE, v.qname())
                       and v.unit() == myokit.units.dimensionless]):
            if names:
                return self.model.get(_likeliest(names, VOLTAGE_NAME + "$"))
        raise NoVoltage

    def _add_pacing(self) -> bool:
        """The pulse can act only on a voltage that follows one state."""
        state, *others = _states_behind(self.V)
        if others:
            return False
        voltage = myokit.Name(self.V).clone(expand=True)
        low, high = (voltage.eval({myokit.Name(state): myokit.Number(x)}) for x in (0, 1))
        pace = self.model.add_component_allow_renaming("pacing").add_variable("pace")
        pace.set_rhs(0)
        pace.set_binding("pace")
        slope = myokit.Number(self.ms / (self.mV * (high - low)))
        state.set_rhs(myokit.Plus(state.rhs(), myokit.Multiply(myokit.Name(pace), slope)))
        return True

    def trace(self, end: float, start: float, density: float) -> tuple[Any, Any]:
        protocol = myokit.Protocol()
        protocol.schedule(density * self.can_pace, start / self.ms, PULSE_MS / self.ms)
        self.simulation.reset()
        self.simulation.set_protocol(protocol)
        self.simulation.set_max_step_size(max(LONGEST_MS, 1e-4 * end) / self.ms)
        names = [self.model.time().qname(), self.V.qname()]
        # Left to itself, Myokit logs a voltage from beyond the end of the pulse, as a false peak.
        times = np.union1d(np.arange(0, end, end / 5e4), start + np.arange(0, 99, 0.02)) / self.ms
        log = self.simulation.run(end / self.ms, log=names, log_times=times if density else None,
                                  progress=Impatient()).npview()
        return log[names[0]] * self.ms, self.offset + log[names[1]] * self.mV


def _name(analysed: Any) -> str:
    variable = analysed.variable()
    return f"{variable.parent().name()}.{variable.name()}"


def _milli(analysed: Any, base: str) -> float:
    """What turns its value into thousandths of `base`, or 0."""
    return 1e3 * float(libcellml.Units.scalingFactor(libcellml.Units(base),
                                                     analysed.variable().units()))


def _compiled(header: str, code: str) -> ctypes.CDLL:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "model.h").write_text(header)
        Path(folder, "model.c").write_text(code)
        subprocess.run("cc -shared -fPIC model.c -o model.so -lm".split(), cwd=folder, check=True)
        return ctypes.CDLL(f"{folder}/model.so")


class Lsoda:
    def __init__(self, path: Path) -> None:
        self.model = libcellml.Parser(False).parseModel(_without_ids(path))
        if self.model.hasImports():
            raise ValueError("it imports other files")
        analyser = libcellml.Analyser()
        analyser.analyseModel(self.model)
        analysed = analyser.analyserModel()
        kind = analysed.typeAsString(analysed.type())
        if kind not in ("ode", "dae", "algebraic", "nla"):
            raise ValueError(f"libCellML finds it {kind}")
        in_volts = {_name(x): x for x in analysed.states() if _milli(x, "volt")}
        voltage = _likeliest(list(in_volts), VOLTAGE_NAME + "$")
        computed = [x for x in analysed.algebraicVariables()
                    if _milli(x, "volt") and re.fullmatch(VOLTAGE_NAME, x.variable().name())
                    and x.analyserEquation(0).isStateRateBased()]
        if not analysed.stateCount() or not (voltage or computed):
            raise NoVoltage
        if kind == "dae" or not voltage:
            raise Unsolved("its equations are implicit" if kind == "dae" else "V is not a state")
        self.place, self.mV = in_volts[voltage].index(), _milli(in_volts[voltage], "volt")
        self.ms = _milli(analysed.voi(), "second") or 1.0
        self.setup = Setup("libCellML", voltage, "none")
        self.library = _compiled(libcellml.Generator().interfaceCode(analysed),
                                 self._unstimulated_code(analysed))
        self.sizes = [analysed.stateCount(), analysed.stateCount(), analysed.constantCount(),
                      analysed.computedConstantCount(), analysed.algebraicVariableCount()]

    def _unstimulated_code(self, analysed: Any) -> str:
        code: str = libcellml.Generator().implementationCode(analysed)
        timed = {_name(analysed.algebraicVariable(int(i))): i
                 for i in re.findall(r"algebraicVariables\[(\d+)\] = .*\bvoi\b", code)}
        currents = [name for name in timed if re.search(STIMULUS_NAME + "|^i", name.split(".")[1])]
        if stimulus := _likeliest(currents, STIMULUS_NAME):
            self.setup.stimulus = stimulus
            code = re.sub(rf"(algebraicVariables\[{timed[stimulus]}\] =) .*", r"\1 0.0;", code)
        return code

    def trace(self, end: float, start: float, density: float) -> tuple[Any, Any]:
        arrays = [np.zeros(size) for size in self.sizes]
        pointers = [array.ctypes.data_as(ctypes.c_void_p) for array in arrays]
        time = ctypes.c_double(0)
        self.library.initialiseArrays(*pointers)
        self.library.computeComputedConstants(time, *pointers)
        state, patience = arrays[0].copy(), Impatient()

        def slopes(_: float, now: Any, pulse: float) -> Any:
            patience.update()
            if not np.isfinite(now).all():
                raise ValueError("a state is not finite")
            arrays[0][:] = now
            self.library.computeRates(time, *pointers)
            per_ms = arrays[1] / self.ms
            per_ms[self.place] += pulse / self.mV
            return per_ms

        times, voltages = [], []
        for span, pulse in (((0, start), 0.0), ((start, start + PULSE_MS), density),
                            ((start + PULSE_MS, end), 0.0)):
            part = solve_ivp(slopes, span, state, "LSODA", args=(pulse,), rtol=1e-8, atol=1e-10,
                             max_step=max(2 * LONGEST_MS, 2e-4 * end))
            if not part.success:
                raise ValueError(part.message)
            state = part.y[:, -1]
            times.append(part.t)
            voltages.append(part.y[self.place] * self.mV)
        return np.concatenate(times), np.concatenate(voltages)


def _myokit_model(path: Path) -> tuple[Any, set[str], set[Any]]:
    """Also the variables that have no value, for which Myokit takes 0, and the units of time."""
    root = etree.XML(text := _without_ids(path))
    version = v2 if etree.QName(root).namespace == NS_CELLML_2_0 else v1
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        parsed = version.parse_string(text)
        model = parsed.myokit_model()
    clocks = {parsed[component.get("name")][ci.text.strip()].units().myokit_unit()
              for component in root.iterfind("{*}component")
              for ci in component.iterfind(".//{*}bvar/{*}ci")}
    model.validate()
    remarks = [str(remark.message) for remark in caught]
    valueless = {".".join(reversed(re.findall(r'@name="(\w+)"', remark)[:2]))
                 for remark in remarks if re.search("No value set|no initial value", remark)}
    return model, valueless, clocks


def run_as_written(path: Path, end: float) -> None:
    """Under Myokit, with the file's own stimulus and clock."""
    model = _myokit_model(path)[0]
    myokit.Simulation(model).run(end / (_factor(model.time().unit(), myokit.units.ms) or 1.0),
                                 log=myokit.LOG_NONE, progress=Impatient())


def _by_myokit(path: Path) -> Solver:
    model, valueless, clocks = _myokit_model(path)
    if not model.count_states():
        raise NoVoltage
    solver = Cvodes(model)
    if len(set(map(str, clocks))) > 1:
        raise ValueError("Myokit would take its several units of time for one")
    for name in sorted(valueless - {solver.setup.stimulus, model.time().qname()}):
        solver.setup.flags += ["--value", name, "0"]
    return solver


# In order of preference. Each raises NoVoltage, or whatever its library has against the file.
SOLVERS: tuple[Callable[[Path], Solver], ...] = (_by_myokit, Lsoda)
