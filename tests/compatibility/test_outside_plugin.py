"""A plugin that builds on the fixed sections and one-way spans of codecheck_plugins.masonry."""

import sys

import pytest

import codecheck
from codecheck import Calculation, Source, check, hookimpl, magnitude, quantity
from codecheck.read.project import read_project
from codecheck.registry import Registry
from codecheck_plugins.masonry import questions, section, spans

SOURCE, STRESS = Source("Outside"), quantity(2, "MPa")


class Wall(section.Section, section.Bent):
    pass


class ShearWall(section.Section, section.InPlane):
    pass


@check("outside.compression", "Vertical load", source=SOURCE, question=questions.COMPRESSION)
def compression(calc: Calculation, given: Wall):
    S = section.section_modulus(calc, given, section.second_moment(calc, given))
    for level in section.levels(calc, given):
        calc.verify(level.place, level.force / given.net_area + magnitude(level.moment) / S, STRESS, ref="1")


@check("outside.in_plane_bending", "In plane", source=SOURCE, question=questions.IN_PLANE_BENDING)
def in_plane_bending(calc: Calculation, given: ShearWall):
    for level in section.in_plane_levels(calc, given):
        calc.verify(level.place, level.moment, level.force * given.length / 2, ref="2")


@check("outside.bending", "On the face", source=SOURCE, question=questions.BENDING)
def bending(calc: Calculation, given: spans.Panel):
    spans.verify_one_way(calc, given, lambda P, h, I, S: P / given.net_area * S, lambda: STRESS / 10, "3")


@hookimpl
def codecheck_checks():
    return [compression, in_plane_bending, bending]


def test_it_gives_what_statics_gives():
    """On 200 × 2000 mm, A = 0.4 m² and S = 0.01333 m³; the pressure's moment is 2.25 kN·m."""
    loads = {"axial_force": "200 kN", "moment_top": "4 kNm", "lateral_pressure": "1 kPa", "shear_force": "20 kN"}
    wall = {"material": "m", "thickness": "200 mm", "length": "2 m", "height": "3 m", "design_loads": {"A": loads}}
    project = {
        "format": 1,
        "standards": ["outside"],
        "materials": {"m": {"unit_form": "solid"}},
        "members": {"W": wall},
    }
    found = codecheck.run(read_project(project, Registry([sys.modules[__name__]])))
    expected = {"compression": (0.5 + 4.25 / 13.333) / 2, "in_plane_bending": 60 / 200, "bending": 2.25 / 6.6667}
    assert {r.check.partition(".")[2]: r.utilisation for r in found.results} == pytest.approx(expected, rel=1e-4)
    assert found.status == "pass"
