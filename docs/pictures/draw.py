"""`python docs/pictures/draw.py [PAGE…]` runs the manual's examples, and keeps their plots."""

import re
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

HERE = Path(__file__).parent
# For each page: each picture's report, and words that no later plot of that report has.
PICTURES = {
    "tutorial": {
        "fit": ("fit.html", ">rotifer<"),
        "risk": ("fitted-risk.html", "absent at the horizon"),
        "ends": ("ends.html", "uninvadable"),
        "uncertain": ("uncertain.html", "probability of persisting"),
        "course": ("course.html", ">individuals<"),
        "doses": ("doses.html", "absent at the horizon"),
        "habitat": ("habitat.html", "absent at the horizon"),
        "decade": ("decade.html", ">individuals<"),
        "ponds": ("ponds.html", "change in the probability of loss"),
    },
    "scenarios": {"hares": ("hares.html", ">time<")},
    "commands": {"lake": ("risk.html", "absent at the horizon")},
    "assembly": {"graph": ("graph.html", "uninvadable")},
    "events": {"transfers": ("transfers.html", ">time")},
    "forces": {"region": ("ponds.html", "absent from the region")},
    "lifetime": {"lifetime": ("lifetime.html", "mean time")},
    "api": {"voles": ("risk.html", "absent at the horizon")},
    "r": {},
}
_RUNNERS = {"sh": ["sh", "-e"], "python": [sys.executable], "r": ["Rscript", "--vanilla", "-"]}


def draw(page: str, folder: Path) -> None:
    text = (HERE.parent / f"{page}.md").read_text(encoding="utf-8")
    for name, content in re.findall(
        r"^```toml\n# (\S+)\n(.*?)^```", text, re.MULTILINE | re.DOTALL
    ):
        (folder / name).write_text(content, encoding="utf-8")
    for language, runner in _RUNNERS.items():
        code = "".join(re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL))
        if code and language == "r":
            code = f'png("{HERE}/r.png", 1080, 600, res = 130); par(mar = c(4, 4, 1, 1))\n{code}'
        if code:
            subprocess.run(runner, input=code, text=True, cwd=folder, check=True)
    for name, (report, words) in PICTURES[page].items():
        plots = re.findall(r"<svg.*?</svg>", (folder / report).read_text("utf-8"), re.DOTALL)
        chosen = [plot for plot in plots if words in plot][-1]
        (HERE / f"{name}.svg").write_text(chosen + "\n", encoding="utf-8")


if __name__ == "__main__":
    for each in sys.argv[1:] or PICTURES:
        with TemporaryDirectory() as scratch:
            draw(each, Path(scratch))
