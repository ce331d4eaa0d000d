# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""CellML files with flaws or imports, which must give the code of the sound file."""
import re

import numpy as np
from numpy.testing import assert_allclose

from cellml_support import LEAK, FolderTest

FLAGS = ("--voltage", "V")
LAST_LINK = '<map_variables variable_1="drive" variable_2="gap"/>'
SECOND_CONNECTION = (LAST_LINK, """</connection><connection>
    <map_components component_1="channel" component_2="membrane"/>
    <map_variables variable_1="gap" variable_2="drive"/>""")
TAU = '<variable name="tau" units="ms" initial_value="8"/>'
CHANNEL = re.findall(r'(?s)<component name="channel">.*?</component>', LEAK.read_text())[0]


def number(value):
    return f'<cn c:units="dimensionless">{value}</cn>'


def applied(operator, *operands):
    return f"<apply><{operator}/>{''.join(operands)}</apply>"


def importing(href, component="channel"):
    return (CHANNEL, f'<import xlink:href="{href}">'
                     f'<component name="channel" component_ref="{component}"/></import>')


class SoundFileTest(FolderTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.imported(LEAK, "sound", "--no-library", *FLAGS)

    def check_same_code(self, source, warning="", *flags):
        report = self.imported(source, "other", "--no-library", *FLAGS, *flags)
        self.assertEqual(*((self.folder / f"{name}.h").read_text() for name in ("other", "sound")))
        if warning:
            self.assertRegex(report, f"{source.name}: warning: {warning}")
        else:
            self.assertNotIn("warning", report)


class FlawTest(SoundFileTest):
    def test_undeclared_unit_of_a_number(self):
        self.check_same_code(self.edited(LEAK, ('c:units="volt"', 'c:units="tension"')),
                             "line 22: the unit 'tension' is unknown")

    def test_missing_unit_of_a_number(self):
        self.check_same_code(self.edited(LEAK, (' c:units="volt"', "")),
                             "line 22: a unit is missing")

    def test_undeclared_millivolts_are_still_converted(self):
        self.check_same_code(self.edited(LEAK, ('<units name="mV">', '<units name="unused">')),
                             "line 9 and 1 more: the unit mV is not declared")

    def test_repeated_id(self):
        self.check_same_code(self.edited(LEAK, ('name="tau"', 'name="tau" cmeta:id="voltage"')),
                             "line 11: an id is repeated")

    def test_repeated_declaration(self):
        self.check_same_code(self.edited(LEAK, (TAU, TAU + TAU)),
                             "line 11: a variable is declared again")

    def test_declarations_that_differ_are_refused(self):
        source = self.edited(LEAK, (TAU, TAU + TAU.replace("8", "9")))
        self.assertRegex(self.refused(source, *FLAGS), "line 11: .*unique")

    def test_two_connections_for_one_pair(self):
        self.check_same_code(self.edited(LEAK, SECOND_CONNECTION), r"line \d+: .*unique pair")

    def test_unlike_units_beside_another_flaw(self):
        unlike = [('name="gap" units="volt"', 'name="gap" units="ampere"')]
        self.imported(self.edited(LEAK, *unlike), "myokit", "--no-library", *FLAGS)
        report = self.imported(self.edited(LEAK, *unlike, SECOND_CONNECTION), "libcellml",
                               "--no-library", *FLAGS)
        self.assertIn("line 10: connected variables have unlike units", report)
        self.assertEqual(*((self.folder / f"{name}.h").read_text().split("derive(")[1]
                           .split("#endif")[0] for name in ("myokit", "libcellml")))

    def test_initial_values_that_nothing_reads(self):
        for name, warning in (("t", "line 8: the initial value of time"),
                              ("gap", "line 19: the initial value of a computed")):
            change = (f'variable name="{name}"', f'variable name="{name}" initial_value="5"')
            self.check_same_code(self.edited(LEAK, change), warning)

    def test_product_of_one_factor(self):
        self.check_same_code(self.edited(LEAK, ("<ci>U</ci>", applied("times", "<ci>U</ci>"))))

    def test_value_from_a_flag(self):
        source = self.edited(LEAK, (' initial_value="8"', ""), (' initial_value="-30"', ""))
        self.assertRegex(self.refused(source, *FLAGS, "--value", "V", "-30"),
                         "line 11: .* Give --value membrane.tau NUMBER")
        self.check_same_code(source, "", "--value", "V", "-30", "--value", "membrane.tau", "8")

    def test_wrong_values(self):
        for name, word, message in (("gap", "1", "neither a constant nor a state"),
                                    ("tau", "long", "long is not a number"),
                                    ("tau", "nan", "tau cannot be nan"),
                                    ("tan", "1", "no variable is named tan")):
            self.assertIn(message, self.refused(LEAK, *FLAGS, "--value", name, word))

    def test_what_libcellml_would_drop_is_refused(self):
        for change, line in ((('"volt" prefix="milli"', '"volt" multiplier="0,001"'), 5),
                             (('"second" prefix=', '"second" prefx='), 6),
                             (('variable_2="U"', 'variable_2="W"'), 27)):
            self.assertIn(f"line {line}: ", self.refused(self.edited(LEAK, change), *FLAGS))

    def test_multiplier_with_a_sign_beside_another_flaw(self):
        signed = ('"volt" prefix="milli"', '"volt" multiplier=" +1e-3"')
        self.check_same_code(self.edited(LEAK, signed, SECOND_CONNECTION), ".*unique pair")

    def test_equation_that_would_be_lost_is_refused(self):
        source = self.edited(LEAK, ("1998/Math/MathML", "1998/Math"))
        self.assertRegex(self.refused(source, *FLAGS), "line 13: this <ci> is misplaced")


class ArithmeticTest(FolderTest):
    def test_comparison_and_remainder_follow_the_analytic_solution(self):
        """V tends to rem(-270, 100) = -70 mV, and stops at -50 mV."""
        rest = applied("divide", applied("rem", number(-270), number(100)), number(1000))
        drive = applied("times", "<ci>drive</ci>", applied("gt", "<ci>V</ci>", number(-50)))
        source = self.edited(LEAK, ('<cn c:units="volt">-0.07</cn>', rest),
                             ("<ci>drive</ci>", drive))
        report = self.imported(source, "stop", *FLAGS)
        self.assertIn("line 14: a comparison is used as a number", report)
        t, V = self.trace("stop.cell default", ["V"], 9)
        assert_allclose(V, np.maximum(-70 + 40 * np.exp(-t / 8), -50), atol=0.01)


class ImportTest(SoundFileTest):
    def test_imports_are_found_from_the_file_that_names_them(self):
        self.edited(LEAK, ('"channel"', '"pore"'), name="parts/deep end")
        self.edited(LEAK, importing("deep%20end.cellml", "pore"), name="parts/middle")
        self.check_same_code(self.edited(LEAK, importing("parts/middle.cellml")))

    def test_imported_units(self):
        self.edited(LEAK, ('"mV"', '"small_volt"'), name="units")
        self.check_same_code(self.edited(LEAK, (
            '<units name="mV"><unit units="volt" prefix="milli"/></units>',
            '<import xlink:href="units.cellml">'
            '<units name="mV" units_ref="small_volt"/></import>')))

    def test_flaw_is_placed_in_the_imported_file(self):
        self.edited(LEAK, (' c:units="volt"', ""), name="part")
        self.check_same_code(self.edited(LEAK, importing("part.cellml")),
                             "line 22 of .*part.cellml: a unit is missing")

    def test_link_to_what_an_import_lacks_is_refused(self):
        self.edited(LEAK, name="part")
        source = self.edited(LEAK, importing("part.cellml"), ('variable_2="U"', 'variable_2="W"'))
        self.assertRegex(self.refused(source, *FLAGS), "line 20: channel .* no variable named W")

    def test_imports_that_cannot_be_had(self):
        self.edited(LEAK, name="whole")
        self.edited(LEAK, ("</model>", ""), name="cut")
        for change, cause in ((importing("absent.cellml"), "there is no file .*absent.cellml"),
                              (importing("cut.cellml"),
                               "cannot import .*cut.cellml: not valid XML"),
                              (importing("edited.cellml"), ".*imports itself"),
                              (importing("whole.cellml", "pump"), ".*no component named pump"),
                              (importing("urn:example:leak"), ".*nothing is downloaded")):
            self.assertRegex(self.refused(self.edited(LEAK, change), *FLAGS),
                             f"edited.cellml: line 17: {cause}")
