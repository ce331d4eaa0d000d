# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Mends MathML that takes a comparison for a number or the reverse, which Myokit refuses."""
from typing import Any

from lxml import etree
from myokit.formats import cellml

from .sources import Sources

MATHML = f"{{{cellml.NS_MATHML}}}"
LOGICAL = {MATHML + name for name in ("and", "or", "xor", "not")}
CONDITIONS = LOGICAL | {MATHML + name for name in "eq equivalent neq lt leq gt geq".split()}
AS_NUMBER = "a comparison is used as a number, and counts as 1 or 0"


def _is_condition(element: Any) -> bool:
    if element.tag != MATHML + "apply" or not len(element):
        return False
    return _is_condition(element[0]) if len(element) == 1 else element[0].tag in CONDITIONS


def _must_be_condition(element: Any) -> bool:
    parent = element.getparent()
    if parent.tag == MATHML + "piece":
        return bool(parent.index(element) == 1)
    return parent.tag == MATHML + "apply" and parent[0].tag in LOGICAL


def _made(tag: str, *children: Any) -> Any:
    element = etree.Element(MATHML + tag)
    element.extend(children)
    return element


def _mend(element: Any) -> None:
    """Myokit reads true and false as the numbers 1 and 0."""
    parent = element.getparent()
    position = parent.index(element)
    if _is_condition(element):
        mended = _made("piecewise", _made("piece", _made("true"), element),
                       _made("otherwise", _made("false")))
    else:
        mended = _made("apply", _made("neq"), element, _made("false"))
    parent.insert(position, mended)


def _operands(root: Any) -> list[Any]:
    """An apply with one child is only a pair of brackets."""
    parents = root.iter(*(MATHML + tag for tag in ("apply", "piece", "otherwise")))
    return [child for parent in parents
            for child in (parent[1:] if parent.tag == MATHML + "apply" else parent)]


def mend_conditions(root: Any, sources: Sources) -> None:
    for element in [e for e in _operands(root) if _is_condition(e) != _must_be_condition(e)]:
        sources.warn(element, AS_NUMBER if _is_condition(element)
                     else "a number is used as a condition, which holds unless it is 0")
        _mend(element)
