# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""What the numbered columns of a dump or a trace stand for, from the deck that wrote them."""
import re

from .text import FileName, decoded, open_bytes

LEADS = ("I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6")
FIXED = {"cardiac/activation": ("activation", "apd90", "apd50", "cycle", "upstroke", "beats"),
         "cardiac/frequency": ("frequency", "share"), "cardiac/velocity": ("cv",),
         "cardiac/cavity": ("cavity_volume", "pressure"), "cardiac/ecg": LEADS}
WORDS_BEFORE_NAMES = {"cardiac/atom": 0, "platelet/atom": 0, "cardiac/local": 1}


def _reduced(inputs: list[str], known: dict[str, str]) -> list[str]:
    """As far as they can be counted. An input with no name keeps its place."""
    names = []
    for word in inputs:
        if word.endswith("[*]") and word[:-2] + "1]" in known:
            names += [name for key, name in known.items() if key.startswith(word[:-2])]
        elif "*" in word or word in ("replace", "inputs"):
            break
        else:
            names.append(known.get(word, ""))
    return names


def _outputs(style: str, arguments: list[str], known: dict[str, str]) -> list[str]:
    if style in WORDS_BEFORE_NAMES:
        return arguments[WORDS_BEFORE_NAMES[style]:]
    if style == "reduce" and arguments[:1] in (["ave"], ["min"], ["max"]):
        return _reduced(arguments[1:], known)
    return list(FIXED.get(style, ()))


def read_names(path: FileName) -> dict[str, str]:
    """From a deck or its log, such as {"c_state[2]": "Cai", "f_act[1]": "activation"}."""
    with open_bytes(path) as file:
        text = re.sub(r"&[ \t\r]*\n", " ", decoded(file.read()))
    names: dict[str, str] = {}
    for words in (line.partition("#")[0].split() for line in text.splitlines()):
        if len(words) < 4 or words[0] not in ("compute", "fix"):
            continue
        key = f"{words[0][0]}_{words[1]}"
        outputs = [] if "$" in "".join(words[4:]) and words[3] not in FIXED else _outputs(
            words[3], words[4:], names)
        names = {old: name for old, name in names.items() if old.partition("[")[0] != key}
        names.update((f"{key}[{n}]", name) for n, name in enumerate(outputs, 1) if name)
        if len(outputs) == 1 and outputs[0] and words[3] not in FIXED:
            names[key] = outputs[0]
    return names
