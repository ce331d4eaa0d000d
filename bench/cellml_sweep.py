# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Imports each CellML model under a folder, and compares it with an independent solver.

It needs Myokit, libCellML and SciPy in its own Python. doc/cellml.rst gives the method.
"""
import argparse
import hashlib
import json
import multiprocessing
import re
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import myokit
import numpy as np

from cellml_solvers import PULSE_MS, SOLVERS, TOO_SLOW, NoVoltage, Solver, Unsolved, run_as_written
from timing import HERE, Deck, output_of

IMPORTER = str(HERE.parent / "tools" / "import-cellml")
PA_PER_PF = (30.0, 60.0, 120.0)
# When the stimulus comes and the run ends, in ms: first for heart cells, then for slower ones.
QUICK, SLOW = (200.0, 5000.0), (5000.0, 100000.0)
BEAT_MV = 10.0  # the least swing that counts as a beat
STEP_US, MOST_STEPS, MOST_SAMPLES = 2.0, 1e6, 5e4
Record = dict[str, Any]


@dataclass
class Measure:
    kind: str
    ms: float
    end: float  # how long a run must be to show it
    density: float = 0.0  # of the stimulus, in pA/pF
    start: float = QUICK[0]  # of the stimulus
    level: float = 0.0  # in mV, at which beats are timed


def _crossings(t: Any, V: Any, level: float) -> Any:
    """The times at which V rises through the level."""
    i = np.flatnonzero((V[:-1] < level) & (V[1:] >= level))
    return t[i] + (t[i + 1] - t[i]) * (level - V[i]) / (V[i + 1] - V[i])


def cycle_length(t: Any, V: Any, level: float) -> float:
    """From the second beat to the third."""
    beats = _crossings(t, V, level)
    return float(beats[2] - beats[1]) if len(beats) > 2 else np.nan


def apd90(t: Any, V: Any, start: float) -> float:
    """From the start of the stimulus."""
    top = int(np.argmax(np.where((t >= start) & (t < start + 100), V, -np.inf)))
    rise = V[top] - V[t <= start + 1e-9][-1]
    ends = _crossings(t[top:], -V[top:], 0.9 * rise - V[top])
    return float(ends[0]) - start if len(ends) and rise > 0.1 else np.nan


def _rhythm(solver: Solver, start: float, end: float) -> Measure | None:
    t, V = solver.trace(end, start, 0.0)
    if not np.isfinite(V).all():
        raise ValueError("the voltage is not finite")
    late = V[t > end / 4]
    level = float(late.max() + late.min()) / 2
    if np.ptp(late) < BEAT_MV or np.isnan(length := cycle_length(t, V, level)):
        return None
    return Measure("cycle", length, _crossings(t, V, level)[2] + 0.2 * length, level=level)


def _response(solver: Solver, start: float, end: float) -> Measure | None:
    """To the weakest stimulus after which V passes 0 mV, or else to the strongest."""
    density = next((density for density in PA_PER_PF
                    if solver.trace(start + 100, start, density)[1].max() > 0), PA_PER_PF[-1])
    length = apd90(*solver.trace(end, start, density), start)
    needed = start + max(100.0, 1.2 * length + PULSE_MS)
    return None if np.isnan(length) else Measure("APD90", length, needed, density, start)


def _solved(solver_of: Callable[[Path], Solver], source: Path) -> Record:
    try:
        solver = solver_of(source)
        measure = (_rhythm(solver, *QUICK) or _response(solver, *QUICK)
                   or _rhythm(solver, *SLOW) or _response(solver, *SLOW))
    except NoVoltage:
        return {"left out": "no membrane voltage"}
    except Unsolved as cause:
        return {"solver": "libCellML", "fault": f"there is no reference, as {cause}"}
    except Exception as error:  # of many kinds, from either library
        return {"why": str(error)[:200]}
    return {**asdict(solver.setup), "measure": measure and asdict(measure)}


def reference(source: Path) -> Record:
    """Each solver gets a process of its own, as libCellML crashes on some files."""
    faults = []
    for solver_of in SOLVERS:
        with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as process:
            outcome = process.submit(_solved, solver_of, source)
            record = {"why": "it crashes"} if outcome.exception() else outcome.result()
        if "why" not in record:
            return record
        faults.append(record["why"])
    try:
        run_as_written(source, QUICK[1])
    except Exception:  # of many kinds
        return {"left out": TOO_SLOW if TOO_SLOW in faults else "no solver runs it", "why": faults}
    return {"solver": "Myokit", "fault": "there is no reference, as it runs only as written"}


def _our_trace(lmp: Path, cell: Path, measure: Measure, step: float) -> tuple[Any, float]:
    """Also the step in us, which is shortened if the run asks for that."""
    Cm = float(re.findall(r"^  Cm +(\S+)", cell.read_text(), re.MULTILINE)[0])
    deck = Deck(lmp, HERE / "in.beat", {
        "file": cell, "model": "default", "current": measure.density * Cm, "start": measure.start,
        "end": measure.end, "sample": max(20.0, 1e3 * measure.end / MOST_SAMPLES), "step": step})
    try:
        output_of(deck.command(), str(cell.parent))
    except SystemExit as failure:
        advice = re.search(r"would do is ([\d.e+-]*\d)", str(failure))
        if not advice or 1e3 * measure.end / float(advice[1]) > 20 * MOST_STEPS:
            raise
        deck.variables["step"] = step = float(advice[1])
        output_of(deck.command(), str(cell.parent))
    trace = np.loadtxt(output := cell.with_name("beat.txt")).T
    output.unlink()
    return trace, step


def _complaint(failure: SystemExit) -> str:
    said = re.findall(r"^(?:ERROR|import-cellml).*", str(failure), re.MULTILINE)
    return str((said or [failure])[-1])


def _agrees(found: Record) -> bool:
    return bool(abs(found.get("error", np.nan)) < 1)


def _compared(lmp: Path, cell: Path, measure: Measure, step: float) -> Record:
    try:
        (t, V), step = _our_trace(lmp, cell, measure, step)
    except SystemExit as failure:
        return {"fault": _complaint(failure), "step": step}
    found = (cycle_length(t, V, measure.level) if measure.kind == "cycle"
             else apd90(t, V, measure.start))
    return {"error": 100 * (found / measure.ms - 1), "step": step}


def _converged(lmp: Path, cell: Path, measure: Measure) -> Record:
    """The steps are of first order, so a miss is tried again at a quarter of the step, twice."""
    first = _compared(lmp, cell, measure, min(20.0, max(STEP_US, 1e3 * measure.end // MOST_STEPS)))
    found = first
    for _ in range(2):
        if not _agrees(found):
            found = {**_compared(lmp, cell, measure, found["step"] / 4), "first": first}
    return found


def ours(source: Path, known: Record, folder: Path, lmp: Path) -> Record:
    flags = ["--voltage", known["voltage"], "--stimulus", known["stimulus"], *known["flags"],
             "--calcium", "none", "--capacitance", "none", "--freeze-time", "--no-contraction"]
    folder.mkdir(exist_ok=True)
    try:
        if not (cell := folder / "model.cell").exists():
            output_of([IMPORTER, str(source), "-o", str(cell), *flags], str(folder))
    except SystemExit as failure:
        return {"fault": _complaint(failure)}
    if not known["measure"]:
        return {"fault": "it imports, but the reference has no APD90 or cycle length"}
    return _converged(lmp, cell, Measure(**known["measure"]))


def _kept(path: Path, compute: Callable[[], Record]) -> Record:
    if not path.exists():
        path.write_text(json.dumps(compute()))
    return dict(json.loads(path.read_text()))


def _verdict(source: Path, stem: Path, lmp: Path) -> str:
    known = _kept(stem.with_suffix(".reference"), lambda: reference(source))
    if "left out" in known:
        return f"left out: {known['left out']}"
    found = known if "fault" in known else _kept(stem.with_suffix(".ours"),
                                                 lambda: ours(source, known, stem, lmp))
    verdict = "within 1%" if _agrees(found) else "missed"
    if "first" in found and verdict != "missed":
        verdict += " at a shorter step"
    result = found.get("fault") or "{kind:5} {ms:9.2f} ms {error:+7.2f}% at {step:g} us".format(
        **known["measure"], **found)
    print(f"{stem.name} {source.stem[:40]:40} {known['solver']:9} {verdict:9} {result}", flush=True)
    return verdict


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", type=Path, help="a folder, searched for *.cellml at any depth")
    parser.add_argument("results", type=Path, help="a folder; results and imports there are kept")
    parser.add_argument("--lmp", type=Path, default=HERE.parent / "build" / "lmp")
    options = parser.parse_args()
    distinct = {hashlib.sha256(path.read_bytes()).hexdigest()[:8]: path.resolve()
                for path in sorted(options.models.rglob("*.cellml"))}
    if not distinct:
        parser.error(f"there is no *.cellml under {options.models}")
    if myokit.Sundials.version() is None:  # or every model would look unsolvable to it
        parser.error("Myokit cannot compile with SUNDIALS (Debian: libsundials-dev, python3-dev)")
    options.results.mkdir(parents=True, exist_ok=True)
    verdicts = Counter(_verdict(source, options.results.resolve() / key, options.lmp.resolve())
                       for key, source in distinct.items())
    print(f"\n{len(distinct)} distinct files")
    for verdict, count in sorted(verdicts.items()):
        print(f"{count:5} {verdict}")


if __name__ == "__main__":
    main()
