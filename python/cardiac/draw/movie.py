# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Figures as the frames of a movie."""
from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

from ..errors import CardiacError, require
from ..read.text import FileName
from .figures import whole_file

ENDINGS = (".gif", ".mp4")
MOST_GIF_PIXELS = 10**9  # Pillow keeps all frames until the last


def check_movie_name(name: FileName) -> None:
    if Path(name).suffix.lower() not in ENDINGS:
        raise CardiacError(f"the name of a movie ends in {' or '.join(ENDINGS)}, unlike {name}")
    if Path(name).suffix.lower() == ".mp4":
        require("movie", "an MP4 file")


def _images(figures: Iterable[Any]) -> Iterator[Any]:
    for figure in figures:
        canvas: Any = FigureCanvasAgg(figure)
        canvas.draw()
        yield Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
        figure.clear()  # frees its cells now


def _in_256_colours(image: Any) -> Any:
    """Pillow's default goes by area, and would leave the colour bar only a few."""
    return image.quantize(256, Image.Quantize.MAXCOVERAGE)


def write_movie(figures: Iterable[Any], name: FileName, fps: float = 10) -> None:
    """The figures have one size, and are taken one at a time."""
    check_movie_name(name)
    with whole_file(name) as draft:
        images = _images(figures)
        first = next(images, None)
        if first is None:
            raise CardiacError("a movie needs a frame")
        if draft.suffix.lower() == ".gif":
            _in_256_colours(first).save(draft, save_all=True, duration=1000 / fps, loop=0,
                                        append_images=map(_in_256_colours, images))
            return
        import imageio_ffmpeg
        writer = imageio_ffmpeg.write_frames(str(draft), first.size, fps=fps, macro_block_size=2,
                                             quality=7, ffmpeg_log_level="error")
        writer.send(None)
        writer.send(first.tobytes())
        for image in images:
            writer.send(image.tobytes())
        writer.close()
