# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Files that the tools of a release wrote. They must never be written again."""
import shutil

from cardiac.cellml.compiler import compile_library
from cardiac.resistance.data_file import read_data
from cellml_support import ROOT, SQUID, FolderTest


class StoredSamplesTest(FolderTest):
    def test_training_samples(self):
        columns = read_data(ROOT / "tests/data/platelet/version-1.samples")
        self.assertEqual((len(columns["Kx"]), columns["Hz"][1]), (20, 20.7441835))

    def test_imported_model_still_compiles_and_runs(self):
        stored = ROOT / "tests/data/cellml"
        shutil.copy(stored / "squid-1.cell", self.folder)
        compile_library(stored / "squid-1.header", self.folder / "squid.so", "acf4c036e93b8e35",
                        "native", False)
        self.imported(SQUID, "today")
        then, now = (self.trace(f"{name}.cell default", ["V"], 20)[1]
                     for name in ("squid-1", "today"))
        self.assertGreater(then.max(), 0.0)
        self.assertLess(abs(then - now).max(), 0.01)
