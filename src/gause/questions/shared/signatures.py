"""A question's options, read from the signature and docstring of its function.

The source is parsed and not imported, so that `gause --help` loads no numerical library.
"""

import ast
import re
from functools import cache
from pathlib import Path
from typing import Annotated, NamedTuple

from gause.source.hashes import parse

Detail = Annotated[bool, "the option that keeps a longer table, which --out turns on"]

_FOLDER = Path(__file__).parent.parent
_TYPES = {"float": float, "int": int, "bool": bool, "Detail": Detail, "Path": Path}
_COMMON = {
    "subject": "",
    "out": "Save the table, as .csv or .parquet.",
    "until": "The horizon: the time at which the runs stop.",
    "replicates": "How many independent runs. Draws share them, and each gets as many.",
    "tolerance": "The error to allow in the leaps. A lower one takes more steps.",
    "seed": "Of the random numbers. If none is given, one is drawn and reported.",
    "workers": "How many threads; by default one a core. Any number gives the same answer.",
    "max_events": "A run stops after this many births and deaths.",
    "max_population": "A run with more individuals than this has diverged.",
    "max_memory": "The gigabytes that the master equation may take.",
}


class Option(NamedTuple):
    """`kind` is its type on the command line. A `Literal` gives it `choices`."""

    name: str
    kind: object
    default: object
    help: str
    choices: tuple[str, ...]


class Signature(NamedTuple):
    """`text` is the docstring up to its sections, and `summary` the first line of that.

    Its `Args` may say what the `subject` is, and under `out` what `--out` `saves`.
    """

    summary: str
    text: str
    options: dict[str, Option]
    example: str
    subject: str
    saves: str


def question_names() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob("[!_]*.py"))


def described(docstring: str, section: str) -> tuple[str, dict[str, str]]:
    """The text before a section such as `Args`, and what that section says of each name."""
    text, _, rest = docstring.partition(f"\n\n{section}:\n")
    entries = re.findall(r"^    (\w+): (.*(?:\n {8}.*)*)", rest, re.MULTILINE)
    return text, {name: " ".join(words.split()) for name, words in entries}


@cache
def signature(name: str) -> Signature:
    """Of the function `name` in the module of that name. `_COMMON` options need no docstring."""
    functions = (each for each in parse((_FOLDER / f"{name}.py").read_bytes()).body)
    function = next(f for f in functions if isinstance(f, ast.FunctionDef) and f.name == name)
    rest, _, example = (ast.get_docstring(function) or "").partition("\n\nExample:\n")
    text, own = described(rest, "Args")
    helps = _COMMON | own
    options = {}
    for argument, default in zip(function.args.kwonlyargs, function.args.kw_defaults, strict=True):
        assert argument.annotation and default, f"{argument.arg} needs a type and a default"
        annotation = ast.unparse(argument.annotation)
        kind = next((_TYPES[each] for each in annotation.split(" | ") if each in _TYPES), str)
        choices = tuple(re.findall(r"'(\w+)'", annotation))
        option = Option(argument.arg, kind, ast.literal_eval(default), helps[argument.arg], choices)
        options[option.name] = option
    summary = text.partition("\n")[0]
    return Signature(summary, text, options, example, helps["subject"], helps["out"])
