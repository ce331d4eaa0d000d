# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Reads the model of a Myokit file. Its protocol and its script are not even parsed."""
import io
import warnings
from pathlib import Path
from typing import Any
from unittest.mock import patch

import charset_normalizer
import myokit

from . import ModelError
from .conditions import AS_NUMBER
from .document import Document

LABELS = {"membrane_potential": "membrane_voltage", "membrane_capacitance": "membrane_capacitance",
          "stimulus_current": "membrane_stimulus_current"}
ONE, ZERO = ((myokit.Number, (digit, None), ()) for digit in "10")


def _is_condition(draft: Any) -> bool:
    return isinstance(draft[0], type) and issubclass(draft[0], myokit.Condition)


def _mended(draft: Any, wanted: bool, flaws: list[str]) -> Any:
    """Myokit's draft of an expression, with each comparison that is not `wanted` as 1 or 0."""
    kind, operands, tokens = draft
    if kind in (myokit.Number, myokit.Name):
        return draft
    logical, chooses = kind in (myokit.And, myokit.Or, myokit.Not), (myokit.If, myokit.Piecewise)
    draft = kind, [_mended(x, logical or kind in chooses and i % 2 == 0 and i < len(operands) - 1,
                           flaws) for i, x in enumerate(operands)], tokens
    if wanted or not _is_condition(draft):
        return draft
    flaws.append(f"line {tokens[0][2]}: {AS_NUMBER}")
    return myokit.If, (draft, ONE, ZERO), ()


def _model(text: str, flaws: list[str]) -> Any:
    """Older releases of Myokit took a comparison for a number; this one has no switch for it."""
    convert = myokit._parsing.convert_proto_expression
    with patch.object(myokit._parsing, "convert_proto_expression",
                      lambda draft, *rest: convert(_mended(draft, False, flaws), *rest)):
        section = myokit.split(io.StringIO(text + "\n", newline=None))[0]
        if not section.strip():
            raise ValueError("it does not start with [[model]]")
        return myokit.parse_model(section.split("\n"))


def read(path: Path) -> Document:
    text = charset_normalizer.from_bytes(path.read_bytes()).best()
    if text is None or not str(text).strip():
        raise ModelError("the file is not text" if text is None else "the file is empty")
    flaws: list[str] = []
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            model = _model(str(text), flaws)
    except Exception as error:  # Myokit raises many kinds on a damaged file
        raise ModelError(f"not a usable Myokit model: {error}") from error
    if not model.count_states():
        raise ModelError("not a usable Myokit model: it has no differential equation")
    if not model.name():
        model.set_name(path.stem)
    variables = {v.qname(): v for v in model.variables(deep=True)}
    annotated = {LABELS[label]: v for label, v in model.labels() if label in LABELS}
    annotated.update({v.meta["oxmeta"]: v for v in variables.values() if "oxmeta" in v.meta})
    flaws += [str(warning.message) for warning in caught]
    return Document(model, variables, list(dict.fromkeys(flaws)), annotated, truncates=False)
