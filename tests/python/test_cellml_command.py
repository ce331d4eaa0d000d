# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""What tools/import-cellml makes of odd, damaged and hostile files."""
import re

from cardiac.cellml.names import TAKEN
from cellml_support import ROOT, SQUID, TOY, TOY_FLAGS, FolderTest


class CommandTest(FolderTest):
    def files(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir()
                if path.suffix != ".cellml"}

    def refusal(self, source, *flags, name="kept", **environment):
        before = self.files()
        result = self.attempt(source, name, *flags, **environment)
        self.assertNotEqual(result.returncode, 0, result.stdout)
        self.assertNotIn("Traceback", result.stdout)
        self.assertEqual(self.files(), before)
        return result.stdout

    def header(self, source, *flags):
        self.imported(source, "made", "--no-library", *flags)
        return (self.folder / "made.h").read_text()

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.imported(TOY, "kept", "--no-library", *TOY_FLAGS)

    def test_files_that_are_not_models(self):
        whole = SQUID.read_bytes()
        for text, message in ((b"", "is empty"), (whole[:2000], "not valid XML"),
                              (bytes(range(256)), "not valid XML"), (b"<html/>", "not a CellML"),
                              (whole.replace(b"<ci>g_K<", b"<ci>g_X<"), "line 50")):
            (self.folder / "bad.cellml").write_bytes(text)
            self.assertIn(message, self.refusal("bad.cellml"))
        self.assertIn("No such file", self.refusal("absent.cellml"))

    def test_no_voltage(self):
        self.assertIn("no membrane voltage",
                      self.refusal(self.edited(TOY, ('units="volt"', 'units="metre"'))))

    def test_variable_without_a_value(self):
        self.assertIn("g_K", self.refusal(self.edited(SQUID, (' initial_value="360"', ""))))

    def test_state_without_a_start(self):
        self.assertIn("gates.h", self.refusal(self.edited(SQUID, (' initial_value="0.596"', ""))))

    def test_asks_for_flags_with_candidates(self):
        message = self.refusal(TOY)
        for flag, name in (("voltage", "cell.Vm"), ("capacitance", "cell.Cm"),
                           ("stimulus", "cell.i_app"), ("calcium", "calcium.Ca")):
            self.assertRegex(message, f"--{flag} .*likely: {name}\n")

    def test_wrong_flags(self):
        for flag, name, message in (("--voltage", "nothing", "no variable is named nothing"),
                                    ("--voltage", "i_Na", "no differential equation"),
                                    ("--voltage", "x", "cannot be converted to mV"),
                                    ("--voltage", "h", "cannot be converted to mV"),
                                    ("--calcium", "f", "cannot be converted to mM"),
                                    ("--calcium", "g_K", "the calcium is constant"),
                                    ("--stimulus", "none", "depend on time, through cell.i_app")):
            self.assertIn(message, self.refusal(TOY, *TOY_FLAGS, flag, name))

    def test_frozen_time_and_no_calcium(self):
        self.header(TOY, *TOY_FLAGS, "--stimulus", "none", "--freeze-time", "--calcium", "none")
        self.assertEqual(re.findall(r"^entry (\w+)", (self.folder / "made.cell").read_text(), re.M),
                         ["default"])

    def test_compiler_missing_or_failing(self):
        self.assertIn("g++", self.refusal(SQUID, CXX=str(self.folder / "absent")))
        self.assertIn("false failed", self.refusal(SQUID, CXX="false"))

    def test_keeps_a_file_that_it_did_not_write(self):
        (self.folder / "own.h").write_text("int precious;\n")
        self.assertIn("own.h exists", self.refusal(SQUID, name="own"))

    def test_cellml_1_1_gives_the_same_code(self):
        self.assertEqual(self.header(self.edited(SQUID, ("cellml/1.0#", "cellml/1.1#"))),
                         self.header(SQUID))

    def test_text_that_is_no_name_is_refused(self):
        self.refusal(self.edited(SQUID, ('name="g_K"', 'name="a&quot;;&#10;#error a"')))

    def test_text_as_the_models_name_is_made_harmless(self):
        source = self.edited(SQUID, ('name="squid"', 'name="a&quot;;&#10;#error a"'))
        self.assertNotIn("#error", self.header(source))

    def test_hostile_names_stay_data(self):
        words = {"g_K": "end", "g_leak": "SL0", "half": "return", "k": "Cm", "h": "length",
                 "i_K": "Iion", "n": "in", "i_Na": "__LINE__", "C": "log"}
        changes = [(form.format(old), form.format(new)) for old, new in words.items()
                   for form in ('"{}"', "<ci>{}</ci>")]
        changes += [('name="squid"', 'name="courtemanche"'), ("<!-- x", "<!-- */\n#error x"),
                    ("S_m2", "system")]
        self.imported(self.edited(SQUID, *changes), "hostile")
        code = re.sub(r'"[\w/^*.+-]*"', "", (self.folder / "hostile.h").read_text())
        self.assertNotRegex(code, '"|#error|SL0|length|__LINE|system|courtemanche')
        names = ["V", "membrane_end", "membrane_SL0", "gates_Cm", "gates_length", "Cm", "x_in"]
        start = self.trace("hostile.cell default", names, 0.1)[1:, 0]
        self.assertEqual(list(start.round(9)), [-65, 360, 3, 1, 0.596, 100, 0.318])

    def test_names_of_the_compute_are_taken(self):
        source = (ROOT / "src/CARDIAC/engine/measures/readout.cpp").read_text()
        general = re.findall(r'"(\w+)"', re.search(r"GENERAL{(.*?)}", source, re.S)[1])
        self.assertIn("volume", general)
        self.assertLessEqual(set(general), set(TAKEN.split()))

    def test_header_compiles_alone_without_warnings(self):
        name = re.findall(r"^struct (Model_[0-9a-f]+)", self.header(TOY, *TOY_FLAGS), re.M)[0]
        (self.folder / "use.cpp").write_text(
            '#include "made.h"\n#include "model/model_table.h"\nusing namespace Cardiac;\n'
            f"ModelTable table = table_of<Myocyte<Imported::{name}, Land>>();\n")
        result = self.start("c++", "-std=c++17", "-fsyntax-only", "-Wall", "-Wextra", "-Werror",
                            "-I", ROOT / "src/CARDIAC", "use.cpp")
        self.assertEqual(result.returncode, 0, result.stdout)
