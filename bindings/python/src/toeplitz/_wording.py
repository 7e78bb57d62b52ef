"""Rewrites the command's flags in a message as the keyword arguments that they are in Python."""
import re
from typing import Collection

# Words that are an option's value where they follow it, and not the rest of the sentence.
_CHOICES = {
    "approx": "nearest grenander-szego strang equicorrelation cosine",
    "chromosome_column": "none",
    "cross": "backcross f2 dh ril-self ril-sib",
    "date_order": "dmy mdy ymd",
    "decimal": "point comma",
    "delimiter": "comma semicolon tab space pipe",
    "distances": "positions intervals",
    "family": "arma arfima fgn matern gauss",
    "map_function": "haldane kosambi",
    "method": "cheverud li-ji gao galwey chen calibrated",
    "missing": "mean drop",
    "model": "ar1 equi fgn matern gauss sinc arma arfima",
    "na": "none",
    "p_scale": "p -log10 log10 -ln ln",
    "time_column": "none",
    "unit": "cM M bp kb Mb",
    "variants_in": "rows columns",
}
SWITCHES = {"nugget", "repair", "residuals", "trend"}

_FLAG = re.compile(r"(?<![^\s(])--(?P<flag>[a-z][a-z-]*)")
_VALUE = re.compile(r"""[ =]('[^']*'|"[^"]*"|[^\s;()]*[^\s;().,:])""")
_NUMBER = re.compile(r"[-+]?[\d.]+(e[-+]?\d+)?", re.IGNORECASE)
_PLACEHOLDER = re.compile(r"[A-Z]+([|=][A-Z]+)*")

# Advice that names a command or an option which Python does not have, and what takes its place.
_SHELL_ADVICE = {
    r" ?Use --format [^.]*to get all\.": "",
    r" ?See toeplitz \w+ --help\.": "",
    r"\(--top, --bottom\)": "(subset_by_index=)",
    r"\(approx\)": "(approximate)",
    r"matrix with --corr\b": "matrix with corr=",
    r"\bpFamilyWise is\b": "p_family_wise is",
}


def flag_of(keyword: str) -> str:
    return "--" + keyword.replace("_", "-")


def in_python(text: str, keywords: Collection[str] = ()) -> str:
    """Leaves alone the flags that are not among these keywords, such as those of a PLINK command that it suggests."""
    for advice, replacement in _SHELL_ADVICE.items():
        text = re.sub(advice, replacement, text)
    pieces = []
    done = 0
    for match in _FLAG.finditer(text):
        keyword = match["flag"].replace("-", "_")
        if keyword in keywords and match.start() >= done:
            pieces.append(text[done:match.start()])
            value, done = _value_after(keyword, text, match.end())
            opens_the_text = match.start() == 0 and not value
            pieces.append(keyword if opens_the_text else f"{keyword}={value}")
    return "".join(pieces) + text[done:]


def _value_after(keyword: str, text: str, start: int) -> tuple[str, int]:
    """The option's value as Python writes it, or nothing if the text gives none, and where the text goes on."""
    if keyword in SWITCHES:
        return "True", start
    match = _VALUE.match(text, start)
    if match is None:
        return "", start

    word = match[1]
    choices = _CHOICES.get(keyword, "").split()
    if _PLACEHOLDER.fullmatch(word) and word not in choices:
        return "", match.end()
    if word[0] in "'\"" or _NUMBER.fullmatch(word):
        return word, match.end()
    if re.split("[,:]", word)[0] in choices or "=" in word:
        return f'"{word}"', match.end()
    if all(_NUMBER.fullmatch(part) for part in word.split(",")):
        return f"[{word}]", match.end()
    return "", start
