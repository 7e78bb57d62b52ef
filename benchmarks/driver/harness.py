"""Runs our programs and the peers on shared inputs, checks that they agree, and prints table rows."""
import functools
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
TOOL = ROOT / "src/Toeplitz.Cli/bin/Release/net10.0/Toeplitz.Cli"
WORKER = ROOT / "benchmarks/Toeplitz.Benchmarks/bin/Release/net10.0/Toeplitz.Benchmarks"
PEER = [sys.executable, Path(__file__).with_name("peer.py")]
FOLDER = tempfile.TemporaryDirectory(prefix="toeplitz-benchmarks-")


def scratch(name):
    return Path(FOLDER.name, name)


def noise(size, seed=1):
    return np.random.default_rng(seed).standard_normal(size)


def fgn(size, hurst=0.8):
    """By the binomial series, since the second difference cancels at long lags."""
    lags = np.arange(2.0, size)
    term, total = np.ones_like(lags), np.zeros_like(lags)
    for order in range(0, 60, 2):
        term *= (2 * hurst - order) * (2 * hurst - order - 1) / ((order + 1) * (order + 2)) / lags**2
        total += term
    return np.concatenate([[1, 2 ** (2 * hurst - 1) - 1], total * lags ** (2 * hurst)])


def saved(name, array):
    np.save(scratch(name), array)
    return scratch(name)


def run(command, settings):
    done = subprocess.run([str(word) for word in command], env={**os.environ, **settings}, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr}")
    return done.stdout


def call(program, job, arrays, settings):
    """The best warm time of a job inside its process, and its answer."""
    paths = [scratch(f"input{i}") for i in range(len(arrays))]
    for array, path in zip(arrays, paths):
        array.tofile(path)
    seconds = float(run([*program, job, scratch("answer"), *paths], settings))
    return seconds, np.fromfile(scratch("answer"))


def dotnet(job, *arrays, settings=None):
    return call([WORKER], job, arrays, settings or {})


def scipy(job, *arrays):
    return call(PEER, job, arrays, best_blas())


@functools.cache
def best_blas():
    """OpenBLAS may not recognise a new processor, so each kernel that it can run here is tried, at a size that is raced."""
    for name in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
        os.environ.pop(name, None)
    flags = Path("/proc/cpuinfo").read_text().split()
    choices = [{}] + [{"OPENBLAS_CORETYPE": core} for core, flag in [("Haswell", "avx2"), ("SkylakeX", "avx512vl")] if flag in flags]
    # Three turns each, since one busy moment would hand LAPACK a slower kernel for the whole run.
    best = min(3 * choices, key=lambda settings: call(PEER, "eig", [noise(4096)], settings)[0])
    print(f"OpenBLAS kernel: {best.get('OPENBLAS_CORETYPE', 'its own choice')}", file=sys.stderr)
    return best


def process(*command, settings=None):
    """The best wall time of a whole process, over as many runs as fit in four seconds."""
    best, end = np.inf, time.perf_counter() + 4
    while time.perf_counter() < end:
        start = time.perf_counter()
        run(command, settings or {})
        best = min(best, time.perf_counter() - start)
    return best


def tool(*arguments, settings=None):
    return process(TOOL, *arguments, settings=settings)


def script(job, *paths):
    """A SciPy script's whole time, and its answer."""
    return process(*PEER, f"script-{job}", scratch("peer.npy"), *paths, settings=best_blas()), np.load(scratch("peer.npy"))


def footprint(*arguments):
    """The wall time and the peak resident bytes of one run of the tool."""
    run(["/usr/bin/time", "-o", scratch("usage"), "-f", "%e %M", TOOL, *arguments], {})
    seconds, kilobytes = scratch("usage").read_text().split()
    return float(seconds), 1024 * int(kilobytes)


def agree(ours, theirs, tolerance):
    error = np.abs(ours - theirs).max() / np.abs(theirs).max()
    if not error <= tolerance:
        sys.exit(f"The answers differ by {error:.1e} of the largest value.")


def duration(seconds):
    value, unit = (seconds, "s") if seconds >= 0.9995 else (seconds * 1e3, "ms") if seconds >= 9.995e-4 else (seconds * 1e6, "µs")
    return f"{value:.3g} {unit}"


def table(title, *columns):
    print(f"\n### {title}\n")
    row(*columns)
    print("|" + "---|" * len(columns))


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def race(title):
    table(title, "work", "Toeplitz", "peer", "its time", "ratio")


def result(work, ours, peer, theirs, target=None):
    ratio = theirs / ours
    row(work, duration(ours), peer, duration(theirs), f"{ratio:,.0f}x" if ratio >= 99.5 else f"{ratio:.3g}x")
    if target is not None and ratio < target:
        print(f"Below the target of {target:g}x: {work}", file=sys.stderr)
    return ratio


def compare(work, ours, peer, theirs, target=None, tolerance=1e-12):
    """For two (seconds, answer) pairs."""
    agree(ours[1], theirs[1], tolerance)
    return result(work, ours[0], peer, theirs[0], target)


def bound(work, value, limit, unit):
    row(work, f"{value:.3g}{unit}" if value < 999.5 else f"{value:,.0f}{unit}", "", "", "")
    if value > limit:
        print(f"Above the limit of {limit:g}{unit}: {work}", file=sys.stderr)
