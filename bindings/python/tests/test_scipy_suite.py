"""Runs the installed SciPy's own tests, with our functions in the place of its."""
import importlib
import inspect
import warnings

import pytest

import toeplitz

LEFT_OUT = {
    "test_zero_diag_error",  # expects a failure on a matrix that is not singular
    "test_wikipedia_counterexample",  # the same
    "test_reflection_coeffs",  # calls SciPy's private recursion
    "test_unstable",  # an expected failure in SciPy: its tolerance is about the error of its own reference
}

SUITES = [
    ("test_solve_toeplitz", None, "solve_toeplitz"),
    ("test_matmul_toeplitz", "TestMatmulToeplitz", "matmul_toeplitz"),
    ("test_basic", "TestSolveCirculant", "solve_circulant"),
]


def cases():
    for module_name, class_name, function in SUITES:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", pytest.PytestUnknownMarkWarning)  # SciPy has marks of its own
            module = importlib.import_module(f"scipy.linalg.tests.{module_name}")
        owner = getattr(module, class_name) if class_name else module
        for name, test in vars(owner).items():
            if name.startswith("test_") and name not in LEFT_OUT:
                if set(inspect.signature(test).parameters) <= {"self"}:
                    yield pytest.param(module, owner, name, function, id=f"{function}-{name}")


@pytest.mark.parametrize("module, owner, name, function", list(cases()))
def test_scipy_case(module, owner, name, function, monkeypatch):
    monkeypatch.setattr(module, function, getattr(toeplitz, function))
    if inspect.isclass(owner):
        owner = owner()
        getattr(owner, "setup_method", lambda: None)()
    getattr(owner, name)()


def test_each_suite_was_found():
    assert {case.values[3] for case in cases()} == {function for _, _, function in SUITES}
