"""Runs the command inside this process, for the features whose options and results it defines."""
import ctypes
import errno
import io
import os
from typing import Any, Callable, Collection, Mapping, NamedTuple, Sequence

import numpy as np

from . import _library
from ._calls import NativeFunction, decode
from ._errors import exception_for, warn
from ._inputs import Memory
from ._interrupts import run_listening
from ._numbers import RealArray, c_string
from ._progress import Progress, report_done, reporting
from ._wording import SWITCHES, flag_of, in_python

ReadingOption = str | float | Sequence[str | float] | Mapping[str, object] | None

# What any file takes. A function adds those of its own kinds of file.
_READING_OPTIONS = (
    "column", "time_column", "where", "skip", "skip_last", "na", "date_order",
    "delimiter", "decimal", "encoding", "sheet",
)

# Their values may be written as the results name them: "li_ji" for "li-ji".
_HYPHENATED = {"approx", "cross", "method"}


class Outcome(NamedTuple):
    results: dict[int, bytes]
    notes: list[str]
    warnings: list[str]

    def array(self) -> RealArray:
        return np.asarray(np.load(io.BytesIO(self.results[_library.NPY])))


def is_path(value: object) -> bool:
    return isinstance(value, str) or hasattr(value, "__fspath__")


class CommandLine:
    """Collects keyword arguments as the command's options, and words its messages in their terms."""

    def __init__(self, function: str) -> None:
        self._function = function
        self._keywords: set[str] = set()
        self._words: list[bytes] = []
        self._paths: list[str] = []
        self._memory: dict[str, Memory] = {}

    def add(self, **options: object) -> None:
        """None leaves an option out, and a collection is joined by commas."""
        for keyword, value in options.items():
            self._keywords.add(keyword)
            if keyword in SWITCHES:
                self._words += [flag_of(keyword).encode()] if _is_on(value, keyword) else []
            elif value is not None:
                self._words += flag_of(keyword).encode(), c_string(_text_of(value, keyword), keyword)

    def add_reading(self, options: Mapping[str, ReadingOption], *further: str) -> None:
        known = _READING_OPTIONS + further
        for keyword in options:
            if keyword not in known:
                raise TypeError(f"{self._function}() got an unexpected keyword argument {keyword!r}")
        self._keywords.update(known)
        self.add(**options)

    def add_input(self, keyword: str, value: Any, lay_out: Callable[[Any, str], Memory], flag: bool = True) -> None:
        """A path or data, after its flag or else as the command's own argument."""
        self._keywords.add(keyword)
        if value is None:
            return
        if flag:
            self._words.append(flag_of(keyword).encode())
        if is_path(value):
            self.add_path(value)
        else:
            self._memory[keyword] = lay_out(value, keyword)
            self._words.append(keyword.encode())

    def add_path(self, value: str | os.PathLike[str]) -> None:
        path = _path_of(value)
        self._paths.append(path)
        # It must not be taken for an option, for standard input or for data in memory.
        could_mislead = path.startswith("-") or path.isidentifier()
        self._words.append(c_string(os.path.join(".", path) if could_mislead else path, "A path"))

    def add_output(self, keyword: str, path: str | os.PathLike[str] | None) -> None:
        self.add(**{keyword: None if path is None else os.path.abspath(_path_of(path))})

    def summary(self, outcome: Outcome) -> str:
        return self._reword(outcome.results[_library.TEXT]).rstrip()

    def run(self, formats: Collection[int], progress: Progress) -> Outcome:
        words = _strings([self._function.encode(), *self._words])
        inputs = (_library.Input * len(self._memory))(*(data.describe(name) for name, data in self._memory.items()))
        return self._call(_library.run, (len(words), words, len(inputs), inputs, sum(formats)), formats, progress)

    def read(self, content: str, progress: Progress) -> Outcome:
        words = _strings(self._words)
        return self._call(_library.read, (content.encode(), len(words), words), [_library.NPY], progress)

    def _call(
        self, function: NativeFunction, arguments: tuple[object, ...], formats: Collection[int], progress: Progress
    ) -> Outcome:
        with reporting(progress) as reporter:
            status = run_listening(lambda callback: function(*arguments, callback, None), reporter)
        if status:
            message = self._reword(_library.message())
            self._require_paths()
            raise exception_for(status, message)

        outcome = Outcome(
            results={each: _result(each) for each in formats},
            notes=self._reword(_library.notes()).splitlines(),
            warnings=self._reword(_library.warnings()).splitlines(),
        )
        for doubt in outcome.warnings:
            warn(doubt)
        report_done(progress)
        return outcome

    def _reword(self, text: bytes) -> str:
        return in_python(decode(text), self._keywords)

    def _require_paths(self) -> None:
        """Gives Python's own error for a file that is not there. A PLINK fileset may be named by its prefix."""
        for path in self._paths:
            if not os.path.exists(path) and not os.path.exists(path + ".bed"):
                raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), path)


def _path_of(value: str | os.PathLike[str]) -> str:
    return os.path.expanduser(os.fsdecode(value))


def items_of(value: Any) -> list[Any]:
    """One value or several."""
    if isinstance(value, np.ndarray):
        return list(value.flat)
    return list(value) if isinstance(value, (list, tuple, set, frozenset)) else [value]


def _is_on(switch: object, keyword: str) -> bool:
    """Refuses a word such as trend="n", which Python takes for true."""
    if switch is not None and not (isinstance(switch, (int, np.integer, np.bool_)) and switch in (0, 1)):
        raise TypeError(f"{keyword} must be True or False, not {switch!r}.")
    return bool(switch)


def _text_of(value: object, keyword: str) -> str:
    if isinstance(value, Mapping) and len(value) == 1:
        return "".join(f"{name}={cell}" for name, cell in value.items())
    text = ",".join(map(str, items_of(value)))
    return text.replace("_", "-") if keyword in _HYPHENATED else text


def _strings(words: list[bytes]) -> "ctypes.Array[ctypes.c_char_p]":
    return (ctypes.c_char_p * len(words))(*words)


def _result(form: int) -> bytes:
    length = ctypes.c_int64()
    address = _library.result(form, ctypes.byref(length))
    return bytes((ctypes.c_char * length.value).from_address(address)) if address else b""
