"""The Python package beside SciPy and NumPy, called in turn in one process."""
import importlib
import importlib.util
import math
import sys
import time
from functools import partial
from types import ModuleType
from typing import Any, Callable

import numpy as np
import scipy.linalg

import harness as h

ROUNDS = 15
SECONDS_A_ROUND = 0.002
SECONDS_A_CASE = 0.15

TRANSFORM_SIZES = 8, 64, 512, 1009, 4096, 65_536, 10**6
QUADRATIC_SIZES = 8, 32, 128, 512, 2048, 8192, 65_536
CUBIC_SIZES = 8, 32, 128, 1024
BATCH_SIZES = 16, 64


def package() -> ModuleType:
    """The one that is installed, or else one built from the checkout."""
    if importlib.util.find_spec("toeplitz") is None:
        install = sys.executable, "-m", "pip", "install", "--no-build-isolation", "--no-deps"
        h.run([*install, "--target", h.scratch("site"), h.ROOT / "bindings/python"], {})
        sys.path.append(str(h.scratch("site")))
    module = importlib.import_module("toeplitz")
    print(f"Python package: {module.__file__}", file=sys.stderr)
    return module


def seconds_each(call: Callable[[], Any], repeats: int) -> float:
    start = time.perf_counter()
    for _ in range(repeats):
        call()
    return (time.perf_counter() - start) / repeats


def timed_in_turn(*calls: Callable[[], Any]) -> list[tuple[float, Any]]:
    """The best time and the answer of each call. Taking turns exposes them to the same drift of the machine."""
    answers, best = [], []
    for call in calls:
        start = time.perf_counter()
        answers.append(np.asarray(call()))
        best.append(time.perf_counter() - start)
    for turn in range(ROUNDS):
        for i, call in enumerate(calls):
            if turn * best[i] < SECONDS_A_CASE:
                best[i] = min(best[i], seconds_each(call, math.ceil(SECONDS_A_ROUND / best[i])))
    return list(zip(best, answers))


def matrices(size: int) -> dict[str, Any]:
    decay = 1 / (1 + np.arange(size)) ** 2
    column, row = h.noise(size, 2), h.noise(size, 3)
    return {
        "fgn:0.8": h.fgn(size),
        "random": (column, row),
        "complex, decaying": ((3 + 1j * column) * decay, (row + 1j) * decay),
    }


def race(ours: Callable[..., Any], peer: str, theirs: Callable[..., Any], case: str, *arguments: Any) -> None:
    our_run, their_run = timed_in_turn(partial(ours, *arguments), partial(theirs, *arguments))
    h.compare(f"`{ours.__name__}`, {case}", our_run, peer, their_run, target=1, tolerance=1e-5)


def on_dense(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda c: function(scipy.linalg.toeplitz(c))


def run() -> None:
    toeplitz = package()
    h.race("From Python")
    for kind in matrices(1):
        for size in QUADRATIC_SIZES:
            arguments = matrices(size)[kind], h.noise(size)
            race(toeplitz.solve_toeplitz, "SciPy", scipy.linalg.solve_toeplitz, f"{kind}, M = {size:,}", *arguments)
    for name in "matmul_toeplitz", "solve_circulant":
        for kind, imaginary in {"real": 0, "complex": 1j}.items():
            for size in TRANSFORM_SIZES:
                arguments = h.noise(size, 2) + imaginary * h.noise(size, 3), h.noise(size)
                race(getattr(toeplitz, name), "SciPy", getattr(scipy.linalg, name), f"{kind}, M = {size:,}", *arguments)

    for size in BATCH_SIZES:
        many = h.noise(size * 10_000).reshape(size, -1)
        columns, each_its_own = f"10,000 columns, M = {size}", f"10,000 matrices, M = {size}"
        race(toeplitz.matmul_toeplitz, "SciPy", scipy.linalg.matmul_toeplitz, columns, h.fgn(size), many)
        race(toeplitz.solve_circulant, "SciPy", scipy.linalg.solve_circulant, columns, h.fgn(size), many)
        race(toeplitz.solve_circulant, "SciPy", scipy.linalg.solve_circulant, each_its_own, many.T, many)
    for size in CUBIC_SIZES:
        race(toeplitz.eigvalsh, "SciPy, dense", on_dense(scipy.linalg.eigvalsh), f"M = {size:,}", h.fgn(size))
    for kind, row in {"fgn:0.8": h.fgn, "indefinite": h.noise}.items():
        for size in CUBIC_SIZES:
            race(toeplitz.slogdet, "NumPy, dense", on_dense(np.linalg.slogdet), f"{kind}, M = {size:,}", row(size))
