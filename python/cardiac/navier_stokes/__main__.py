# SPDX-License-Identifier: GPL-2.0-or-later
"""The entry point, which turns failures into messages."""
import sys

from .common import FlowError
from .options import parse
from .run import run

try:
    run(parse(sys.argv[1:]))
except (FlowError, OSError) as error:
    sys.exit(f"platelet-flow: {error}")
except MemoryError:
    sys.exit("platelet-flow: out of memory; use a coarser mesh")
except KeyboardInterrupt:
    print("platelet-flow: interrupted; the snapshots so far are usable", file=sys.stderr)
    sys.exit(130)
