import re

import nbformat
import numpy as np
import pytest

from fhlib.course import check
from fhlib.course.exercises import EXERCISES

from ..support import LESSONS


def collect():
    """name → (the lesson's imports, the blank, the solution as the student reads it)."""
    found = {}
    for path in LESSONS:
        cells = nbformat.read(path, 4).cells
        imports = next(cell.source for cell in cells if cell.cell_type == "code").replace("setup()", "")
        for blank, solution in zip(cells, cells[2:], strict=False):
            if "exercise" in blank.metadata.get("tags", []):
                code = re.search(r"```python\n(.*?)```", solution.source, re.DOTALL)[1]
                found[re.match(r"def (\w+)", blank.source)[1]] = imports, blank.source, code
    return found


IN_LESSONS = collect()
each_exercise = pytest.mark.parametrize("name", IN_LESSONS)


def define(name, code):
    namespace = {}
    exec(f"{IN_LESSONS[name][0]}\n{code}", namespace)
    return namespace[name]


def named(name, function):
    def answer(*arguments):
        return function(*arguments)

    answer.__name__ = name
    return answer


def test_every_check_belongs_to_a_lesson():
    assert IN_LESSONS.keys() == EXERCISES.keys()


@each_exercise
def test_the_solution_passes_and_has_the_blanks_signature(name):
    _, blank, solution = IN_LESSONS[name]
    assert check(define(name, solution)).status == "correct"
    assert blank.splitlines()[0] in solution


@each_exercise
def test_the_blank_is_not_attempted(name):
    assert "not attempted yet" in repr(check(define(name, IN_LESSONS[name][1])))


@each_exercise
@pytest.mark.parametrize("case", range(5))
def test_a_pasted_result_fails(name, case):
    exercise = EXERCISES[name]
    assert check(named(name, lambda *_: exercise.expected(*exercise.case(case)))).status == "wrong"


@each_exercise
def test_each_usual_mistake_is_told_by_name(name):
    assert EXERCISES[name].mistakes
    for description, mistake in EXERCISES[name].mistakes.items():
        verdict = check(named(name, mistake))
        assert verdict.status == "wrong"
        assert description in verdict.message


@pytest.mark.parametrize(
    ("name", "right", "wrong", "diagnosis"),
    [
        ("best_multiple", "np.vdot", "np.dot", "conjugate"),
        ("centers_from_nodes", "-nodes.imag", "nodes.imag", "sign of y"),
        ("coefficient", "@ U @", "@ U.T @", "axes are swapped"),
        ("coefficient", " / U.size", "", "1/N² is dropped"),
        ("coefficient", "U.size", "len(U)", "20 times the right one"),
        ("centers_from_nodes", "column_stack", "array", "axes are swapped"),
        ("log_slope", "[0]", "", "shape (2,)"),
        ("log_slope", "return ", "", "`return` missing"),
        ("log_slope", "np.polyfit", "polyfit", "NameError"),
    ],
)
def test_slips_in_the_real_solutions_are_diagnosed(name, right, wrong, diagnosis):
    assert diagnosis in check(define(name, IN_LESSONS[name][2].replace(right, wrong))).message


def test_misuse_is_answered_kindly():
    assert "function itself" in repr(check(3.0))
    assert "No exercise" in repr(check(np.sum))
    assert check(named("log_slope", lambda *_: "two")).status == "wrong"
    assert check(named("log_slope", lambda *_: np.nan)).status == "wrong"
