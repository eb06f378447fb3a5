"""`python docs/tutorial/draw.py` runs the tutorial, and takes its pictures from the reports."""

import re
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

HERE = Path(__file__).parent
# Each picture's report, and words that no later plot has.
PICTURES = {
    "ends": ("ends.html", "uninvadable"),
    "uncertain": ("uncertain.html", "probability of persisting"),
    "course": ("course.html", ">individuals<"),
    "doses": ("doses.html", "absent at the horizon"),
    "habitat": ("habitat.html", "absent at the horizon"),
    "decade": ("decade.html", ">individuals<"),
    "ponds": ("ponds.html", "change in the probability of loss"),
}


def main() -> None:
    page = HERE.with_suffix(".md").read_text(encoding="utf-8")
    with TemporaryDirectory() as folder:
        for commands in re.findall(r"^```sh\n(.*?)^```", page, re.MULTILINE | re.DOTALL):
            subprocess.run(["sh", "-ec", commands], cwd=folder, check=True)
        for name, (report, words) in PICTURES.items():
            text = Path(folder, report).read_text(encoding="utf-8")
            plots = re.findall(r"<svg.*?</svg>", text, re.DOTALL)
            chosen = [plot for plot in plots if words in plot][-1]
            (HERE / f"{name}.svg").write_text(chosen + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
