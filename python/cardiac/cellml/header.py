# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Writes the C++ header. All its identifiers are ours; the file's names are only in strings."""
import hashlib
import math
from string import Template

from .cell import Cell, Quantity
from .expression import CONDITIONS, ZERO, Level, Node, walk
from .kernel import Kernel

FIRST_LINE = "// Written by tools/import-cellml. Import the model again rather than edit this.\n"
TEMPLATE = Template(FIRST_LINE + """
#ifndef LMP_CARDIAC_MODEL_$fingerprint
#define LMP_CARDIAC_MODEL_$fingerprint

#include "model/imported_math.h"
#include "model/variables.h"

namespace Cardiac::Imported {

struct Model_$fingerprint {
  static constexpr const char *NAME = "$name";
  static constexpr const char *FINGERPRINT = "$fingerprint";
  static constexpr int GATES = $gates;
  static constexpr bool HAS_CALCIUM = $has_calcium, EXPONENTIAL_GATES = true;

$structs

  static Constants<double> derive(const Parameters<double> &p)
  {
    using T = double;
    Constants<T> c{};
    c.Cm = p.p0;
    c.per_Cm = 1.0 / p.p0;
$derive
    return c;
  }

  template <class T>
  CARDIAC_INLINE static void rates([[maybe_unused]] const T &V,
                                   [[maybe_unused]] const Constants<T> &c, Rates<T> &r)
  {
$rates
  }

  template <bool OWN_TROPONIN, class T>
  CARDIAC_INLINE static void derivatives([[maybe_unused]] const States<T> &s, const Constants<T> &c,
                                         [[maybe_unused]] const Rates<T> &r, const T &,
                                         [[maybe_unused]] double dt, States<T> &ds, Outputs<T> &o)
  {
$derivatives
    o.Iion = -ds.s0 * c.Cm;
  }

  template <class T>
  CARDIAC_INLINE static T calcium([[maybe_unused]] const States<T> &s,
                                  [[maybe_unused]] const Constants<T> &c)
  {
$calcium
  }

  template <class T>
  CARDIAC_INLINE static void carry(const States<T> &, const Constants<T> &, const T &, States<T> &)
  {
  }
};

}    // namespace Cardiac::Imported

#endif
""")


def _literal(value: float) -> str:
    return repr(value) if math.isfinite(value) else repr(value).replace(
        "inf", "HUGE_VAL").replace("nan", "NAN")


def _operation(node: Node, args: list[str]) -> str:
    if node.op == "usually":
        args[2] = _literal(node.args[2].value)
    if node.op == "!":
        return f"!{args[0]}"
    return f"{node.op}({', '.join(args)})" if node.op.isidentifier() else f" {node.op} ".join(args)


def _body(results: dict[str, Node], given: dict[Node, str]) -> str:
    """Statements that compute each result, and put it after its text."""
    text, lines = dict(given), list[str]()
    for node in walk(results.values(), lambda node: node not in given):
        if node.op == "number":
            text[node] = f"T({_literal(node.value)})"
        elif node.op in ("column", "step"):
            text[node] = f"r.r{node.index}" if node.op == "column" else "T(dt)"
        elif node not in text:
            text[node] = f"t{len(lines)}"
            value = _operation(node, [text[arg] for arg in node.args])
            lines.append(f"const {'auto' if node.op in CONDITIONS else 'T'} {text[node]} = {value}")
    lines += [f"{start} {text[node]}" for start, node in results.items()]
    return "\n".join(f"    {line};" for line in lines)


def _struct(name: str, members: list[str], rows: list[str] | None = None) -> str:
    lines = [f"  template <class T> struct {name} {{", *(f"    {member};" for member in members)]
    if rows:
        lines += ["    static constexpr ModelVariable TABLE[] = {",
                  *(f"        {{{row}}}," for row in rows), "    };"]
    return "\n".join(lines + ["  };"])


def _table(name: str, prefix: str, quantities: list[Quantity]) -> str:
    rows = [f'"{q.name}", "{q.unit}", ' + ", ".join(map(_literal, (*q.limits(), q.node.value)))
            for q in quantities]
    return _struct(name, [f"T {prefix}{i}" for i in range(len(rows))], rows)


def _constants(roots: list[Node]) -> list[Node]:
    """The largest expressions of parameters alone."""
    def constant(node: Node) -> bool:
        return node.level == Level.CONSTANT and node.op not in CONDITIONS

    return list(filter(constant, walk(roots, lambda node: not constant(node))))


def _parts(cell: Cell, kernel: Kernel) -> dict[str, object]:
    V, gates, calcium = cell.states[0].node, len(kernel.gates), kernel.calcium or ZERO
    place = {x: i for i, x in enumerate(dict.fromkeys([V, *kernel.gates, *cell.slopes]))}
    table = kernel.table or [ZERO]  # a struct cannot be empty
    columns = [f"r{i}" for i in range(len(table) - 2 * gates)]
    cells = [f"g{i}.{part}" for i in range(gates) for part in ("target", "rate")] + columns
    constants = _constants([*table, *kernel.slopes.values(), *kernel.outputs, calcium])
    in_c = {node: f"c.c{i}" for i, node in enumerate(constants)}
    given = {**in_c, **{x: f"s.s{i}" for x, i in place.items()}}
    structs = [
        _table("States", "s", sorted(cell.states, key=lambda q: place[q.node])),
        _table("Parameters", "p", cell.parameters),
        _struct("Outputs", ["T Iion", *(f"T o{i}" for i in range(len(cell.outputs)))],
                ['"Iion", "pA"', *(f'"{q.name}", "{q.unit}"' for q in cell.outputs)]),
        _struct("Constants", ["T Cm, per_Cm", *(f"T c{i}" for i in range(len(constants)))]),
        _struct("Rates", [f"Gate<T> g{i}" for i in range(gates)] + [f"T {r}" for r in columns])]
    results = {**{f"ds.s{place[x]} =": slope for x, slope in kernel.slopes.items()},
               **{f"o.o{i} =": node for i, node in enumerate(kernel.outputs)}}
    return {
        "name": cell.name, "gates": gates, "has_calcium": "true" if kernel.calcium else "false",
        "structs": "\n\n".join(structs),
        "derive": _body({f"{text} =": node for node, text in in_c.items()},
                        {q.node: f"p.p{i}" for i, q in enumerate(cell.parameters)}),
        "rates": _body({f"r.{r} =": node for r, node in zip(cells, table)}, {**in_c, V: "V"}),
        "derivatives": _body(results, given), "calcium": _body({"return": calcium}, given)}


def header(cell: Cell, kernel: Kernel) -> tuple[str, str]:
    """The text, and its fingerprint."""
    parts = _parts(cell, kernel)
    code = TEMPLATE.substitute(parts, fingerprint="")
    fingerprint = hashlib.sha256(code.encode()).hexdigest()[:16]
    return TEMPLATE.substitute(parts, fingerprint=fingerprint), fingerprint
