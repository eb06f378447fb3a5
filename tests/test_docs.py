"""The documentation's examples run, and what it says of the results is current."""

import json
import re
import shlex
import sys
import tomllib

import pandas as pd
import pytest
from pypdf import PdfReader

import gause as api
from gause.provenance.checkout import Checkout
from gause.source.hashes import file_hash
from paper.studies import COUNTED, STUDIES, tally
from tests.support.claims import published
from tests.support.compendium import Compendium
from tests.support.docs import blocks
from tests.support.paths import ROOT
from tests.support.r import run_r
from tests.support.sampling import within_error

MANUAL = [f"docs/{path.name}" for path in sorted((ROOT / "docs").glob("*.md"))]
PAGES = ["README.md", "CONTRIBUTING.md", *MANUAL]


@pytest.mark.parametrize(
    ("page", "section"),
    [
        ("README.md", "From counts to a risk"),
        ("docs/scenarios.md", None),
        ("docs/commands.md", None),
        ("docs/fit.md", None),
        ("docs/assembly.md", None),
        ("docs/events.md", None),
        ("docs/forces.md", None),
        ("docs/lifetime.md", None),
        ("docs/api.md", None),
        ("docs/models.md", None),
    ],
)
def test_examples(gause, tmp_path, monkeypatch, page, section):
    monkeypatch.chdir(tmp_path)
    namespace, found = {}, blocks(page, section)
    assert found
    for language, code in found:
        if language == "python":
            exec(code, namespace)
        elif language == "toml" and (name := re.match(r"# (\S+)\n", code)):
            (tmp_path / name[1]).write_text(code)
        for command in code.splitlines() if language == "sh" else ():
            if words := shlex.split(command, comments=True):
                done = gause(*words[1:])
                assert (words[0], done.code) == ("gause", 0), done.err


def test_the_tutorial_says_what_its_commands_print(gause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    answers = []
    for language, code in blocks("docs/tutorial.md"):
        if language == "sh":
            answers += [gause(*shlex.split(line)[1:], "--json").json for line in code.splitlines()]
        elif language == "toml":
            assert tomllib.loads(code) == tomllib.loads((tmp_path / "gut.toml").read_text())
        else:
            lines = code.splitlines()
            assert [answer["headline"] for answer in answers[-len(lines) :]] == lines

    _, fit, risk, *_, doses, habitat, lifetime, decade, ponds = answers
    assert max(map(max, fit["matrix"])) < 0 and risk["persists"][2] > 0.99
    assert within_error(risk["extinct"][2], 1 / 5, 1000) and max(risk["extinct"][:2]) < 0.01
    cleared = [point["extinct"][-1] for point in doses["results"]]
    assert min(cleared[:2]) > 0.97 and max(cleared[-2:]) < 0.03
    assert habitat["required_volume"][3] == 200
    assert lifetime["mean_time"] == pytest.approx(1000, rel=0.3) and lifetime["lost_first"][3] > 0.9
    assert decade["extinct"][:3] == [0] * 3 and within_error(decade["extinct"][3], 2 / 5, 200)
    assert decade["below_threshold"][3] > 0.9 and decade["density"][3] > 0
    isolated, *_, mixed = ponds["results"]
    assert within_error(isolated["regional_extinct"][3], 1 / 6, 200)
    assert isolated["added_by_patches_low"][3] > 0 > mixed["added_by_patches_low"][3]


def test_the_local_cluster_example(tmp_path):
    ((_, code),) = blocks("docs/clusters.md", "A local cluster")[-1:]
    (tmp_path / "example.py").write_text(code)
    assert "extinct" in Compendium(tmp_path).run(sys.executable, "example.py").stdout


def test_the_readme_counts_the_verdicts():
    rows = [
        line for line in (ROOT / "README.md").read_text().splitlines() if line.startswith("| `")
    ]
    for study in (name for name, each in STUDIES.items() if not each.own):
        claims = json.loads((ROOT / f"data/claims/{study}.json").read_text())
        counts = tally(claims)
        row = next(row for row in rows if row.startswith(f"| `{study}`"))
        assert row.endswith("".join(f" {counts[verdict]} |" for verdict in COUNTED))


def test_the_readme_gives_the_main_finding_and_its_figure():
    findings = published("data/results/synthesis/findings.parquet").set_index("finding").text
    assert findings["main"] in " ".join((ROOT / "README.md").read_text().split())
    recorded = Checkout(ROOT).locked["paper/figures/synthesis/fig01.png"]
    assert file_hash(ROOT / "docs/pictures/synthesis.png") == recorded, "copy the figure again"


def test_the_readme_counts_our_hypotheses_apart():
    counts = tally(json.loads((ROOT / "data/claims/synthesis.json").read_text()))
    sentence = "{reproduced} are supported, {differs} refuted and {undetermined} undetermined"
    assert sentence.format_map(counts) in " ".join((ROOT / "README.md").read_text().split())


def test_the_recipe_for_r_plots_the_risks_that_python_gives(tmp_path):
    ((_, recipe),) = blocks("docs/r.md")
    run_r(f'{recipe}write.csv(risk, "risk.csv")', tmp_path)
    matrix, growth = [[-1, -0.8, 0], [0.6, -0.3, -0.6], [0, 0.5, -0.3]], [1, -0.1, -0.1]
    expected = api.risk(matrix, growth=growth, volume=25, seed=1).extinct
    assert pd.read_csv(tmp_path / "risk.csv").extinct[:3].tolist() == expected.tolist()
    assert "chance of loss" in PdfReader(tmp_path / "Rplots.pdf").pages[0].extract_text()


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", (ROOT / page).read_text())
    missing = {target for target in targets if not ((ROOT / page).parent / target).exists()}
    assert missing <= set(Checkout(ROOT).outputs)
