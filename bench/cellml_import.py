# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Imported CellML models: their errors against Myokit, and their cost against built-in code."""
import argparse
import re
import resource
import tempfile
from functools import partial
from pathlib import Path

from timing import HERE, Deck, best_of, output_of, report

IMPORTER = str(HERE.parent / "tools" / "import-cellml")
PA_PER_PF, END_MS = (30.0, 60.0, 120.0), 800.0
Trace = list[tuple[float, ...]]


def trace_in(text: str) -> Trace:
    return [tuple(map(float, line.split())) for line in text.splitlines()
            if re.fullmatch(r"\d\S* -?\d\S*", line)]


def peak_and_apd90(trace: Trace) -> tuple[float, float]:
    """From the start of the stimulus. APD90 is NaN if the cell does not repolarise."""
    beat = [row for row in trace if row[0] >= 10.0 - 1e-9]
    top = max(range(len(beat)), key=lambda i: beat[i][1] if beat[i][0] < 110.0 else -1e9)
    level = beat[top][1] - 0.9 * (beat[top][1] - beat[0][1])
    ends = (a[0] + (b[0] - a[0]) * (level - a[1]) / (b[1] - a[1])
            for a, b in zip(beat[top:], beat[top + 1:]) if b[1] < level)
    return beat[top][1], next(ends, float("nan")) - 10.0


def reference_beat(source: Path) -> tuple[Trace, float]:
    """With the weakest stimulus that excites the cell, and that stimulus."""
    python = output_of([IMPORTER, "--which-python"], ".").splitlines()[-1]
    with tempfile.TemporaryDirectory() as folder:
        for density in PA_PER_PF:
            trace = trace_in(output_of([python, str(HERE / "myokit_beat.py"), str(source), "10",
                                        "2", str(density), str(END_MS)], folder))
            if peak_and_apd90(trace)[0] > 0:
                return trace, density
    raise SystemExit("Under Myokit,\nthe model does not fire")


def our_beat(lmp: Path, cell: Path, density: float) -> tuple[Trace, float]:
    """Also the largest stable step, in us."""
    Cm = float(re.findall(r"^  Cm +(\S+)", cell.read_text(), re.MULTILINE)[0])
    deck = Deck(lmp, HERE / "in.beat", {"file": cell, "model": "default", "step": 2,
                                        "current": density * Cm, "end": END_MS})
    with tempfile.TemporaryDirectory() as folder:
        stable = re.findall(r"stable timestep.* ([\d.]+)", output_of(deck.command(), folder))
        return trace_in(Path(folder, "beat.txt").read_text()), float(stable[0])


def compare(lmp: Path, source: Path, cell: Path) -> str:
    reference, density = reference_beat(source)
    trace, stable = our_beat(lmp, cell, density)
    (peak, apd), (our_peak, our_apd) = peak_and_apd90(reference), peak_and_apd90(trace)
    return (f"{apd:9.1f}{100 * (our_apd / apd - 1):+9.2f}{peak:9.1f}{our_peak - peak:+9.2f}"
            f"{stable:10.1f}")


def cpu_ns(lmp: Path, deck: Path, model: str) -> float:
    """Processor time for a cell and a step, which other load disturbs less than the clock's."""
    def seconds(steps: int) -> float:
        before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        Deck(lmp, deck, {"mechanics": 0, "model": model, "lead": 0, "steps": steps}).output()
        return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before

    return 1e9 * (seconds(6000) - seconds(1)) / (6000 * 10000)


def cellml(options: argparse.Namespace) -> None:
    """Each file of a folder against Myokit, which needs libsundials-dev."""
    if not options.cellml:
        raise SystemExit("Give a folder of CellML files with --cellml")
    print(f"\n{'One beat, at 0.002 ms':44} APD90 ms  error %  peak mV error mV stable us")
    with tempfile.TemporaryDirectory() as folder:
        for source in sorted(options.cellml.glob("*.cellml")):
            cell = Path(folder, source.stem + ".cell")
            try:
                output_of([IMPORTER, str(source), "-o", str(cell), "--no-contraction"], folder)
                result = compare(options.lmp, source, cell)
            except SystemExit as failure:
                result = " " + " ".join(str(failure).splitlines()[1:])[-300:]
            print(f"  {source.stem[:42]:42}{result}", flush=True)
        for cell in Path(folder).glob("courtemanche*.cell"):
            built_in, imported = HERE / "in.tissue", Path(folder, "in.tissue")
            imported.write_text(built_in.read_text().replace("atrial.cell", str(cell)))
            report("Courtemanche, 10,000 cells, electrics only", best_of({
                "built in": partial(cpu_ns, options.lmp, built_in, "courtemanche"),
                "imported": partial(cpu_ns, options.lmp, imported, "default")}, options.repeats))
