# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Myokit's own files."""
import numpy as np
from numpy.testing import assert_allclose

from cellml_support import DATA, FolderTest

SOURCE = DATA / "mitchell_schaeffer.mmt"


class MyokitTest(FolderTest):
    def header(self, source):
        self.imported(source, "made", "--no-library")
        return (self.folder / "made.h").read_text()

    def test_script_is_not_run(self):
        self.assertIn('open("script-ran", "w")', SOURCE.read_text())
        self.header(SOURCE)
        self.assertFalse((self.folder / "script-ran").exists())

    def test_file_from_windows(self):
        text = SOURCE.read_text().replace("no units", "no units (\N{MICRO SIGN}A)")
        expected = self.header(SOURCE)
        for encoding in ("utf-16", "cp1252"):
            (self.folder / SOURCE.name).write_bytes(text.replace("\n", "\r\n").encode(encoding))
            self.assertEqual(self.header(self.folder / SOURCE.name), expected)

    def test_errors_name_the_file_and_the_line(self):
        for change, message in ((("tau_out = 6", "tau_out = 6 +* 2"), "line 10"),
                                (("-h / 150", "-h / tau_close"), "line 13.*tau_close"),
                                (("[[model]]", "[model]"), "line 1")):
            self.assertRegex(self.refused(self.edited(SOURCE, change)), f"edited.mmt: .*{message}")

    def test_seconds_volts_and_remainder(self):
        """Myokit's remainder has the sign of the divisor, so V tends to +30 mV."""
        (self.folder / "slow.mmt").write_text(
            "[[model]]\nc.E = -0.02\n[c]\nt = 0 bind time\n    in [s]\n"
            "dot(E) = (-0.17 % 0.1 - E) / 0.004\n    in [V]\n")
        self.imported("slow.mmt", "slow", "--voltage", "E")
        t, V = self.trace("slow.cell default", ["V"], 9)
        assert_allclose(V, 30 - 50 * np.exp(-t / 4), atol=0.01)
