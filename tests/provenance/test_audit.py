import shlex
import shutil

import numpy
import pyarrow.parquet as pq
import pytest
from PIL import Image

import gause as api
from tests.support.docs import blocks

FIGURE, TABLE = "paper/figures/noise/fig05.png", "data/results/noise/sweep.parquet"


def test_the_chain_runs_from_figure_to_parameters(audit):
    done = audit(FIGURE)
    assert done.code == 0
    for expected in [TABLE, "noise-sweep", "noise.volume = 30", "2023", "numba", "Build"]:
        assert expected in done.out
    assert "pairs.py" in audit(FIGURE, "--verbose").out
    assert audit(FIGURE, "--json").json["inputs"][0]["seed"] == 2023


@pytest.mark.parametrize("broken", [False, True])
def test_an_audit_fits_one_screen(audit, scratch, broken):
    if broken:
        scratch.edit("src/gause/core/checks.py", "import numpy", "# edited\nimport numpy")
    for target in ("report", "--all", FIGURE, "noise-holds-later"):
        done = audit(target)
        lines = done.out.splitlines()
        assert done.code == broken and sum(1 + len(line) // 102 for line in lines) <= 38
        assert done.out.count("checks.py has changed") == broken
    assert len(audit("report", "--verbose").out.splitlines()) > 500


def test_an_audit_on_a_terminal_without_arrows(scratch):
    done = scratch.run("gause", "audit", FIGURE, "--verbose", PYTHONIOENCODING="ascii")
    assert f"< {TABLE}" in done.stdout


def test_a_changed_pin_is_remarked(audit, scratch):
    assert "pins" not in audit(FIGURE).out
    scratch.edit("requirements.txt", "\nnumpy==", "\nnumpy==1.0 # was ")
    for target in (FIGURE, "--all"):
        assert f"numpy {numpy.__version__}, but requirements.txt pins 1.0" in audit(target).out


def test_an_edit_while_figures_are_drawn_fails_their_stage(audit, scratch):
    edit = 'open("paper/style.py", "a").write("# edited meanwhile")'
    scratch.edit("paper/noise/fig01.py", "_LEFT = -3", f"_LEFT = -3\n{edit}")
    figures = "paper.noise.fig01", "paper.noise.fig05"
    done = scratch.run("python", "-m", "pipelines", *figures, check=False)
    assert done.returncode and "paper/style.py changed while the stage ran" in done.stderr
    assert "the source paper/style.py has changed" in audit(FIGURE).out


def test_parameters_that_json_lacks_audit_as_sound(audit, scratch):
    odd = "  theory:\n    odd: {7: .inf, gap: .nan, word: no, count: 010}\n"
    scratch.edit("params.yaml", "  theory:\n    correlations", f"{odd}    correlations")
    scratch.run("python", "-m", "pipelines", "pipelines.noise.theory")
    table = "data/results/noise/theory.parquet"
    assert audit(table, "--json").json["problems"] == ["dvc.lock records another version of it"]
    found = api.read_table(table).attrs["stamp"]["parameters"]["noise.theory"]["odd"]
    assert repr(found) == "{7: inf, 'gap': nan, 'word': 'no', 'count': 10}"
    scratch.edit("params.yaml", "7: .inf", "7: -.inf")
    assert "noise.theory has changed" in audit(table).out


def test_everything_is_sound_after_a_build(audit):
    done = audit("--all", "--json")
    assert done.code == 0
    assert {output["state"] for output in done.json["outputs"]} == {"ok"}


def test_an_edited_table_is_caught_even_with_its_stamp_kept(audit):
    table = pq.read_table(TABLE)
    pq.write_table(table.slice(1), TABLE)
    assert audit(TABLE, "--json").json["state"] == "altered"
    assert audit(FIGURE).code == audit("--all").code == 1


@pytest.mark.parametrize(
    ("path", "old", "new", "cause"),
    [
        ("params.yaml", "seed: 2023", "seed: 1", "the parameter noise.seed has changed"),
        ("src/gause/engines/thinning/bits.py", "(11)", "(12)", "thinning/bits.py has changed"),
    ],
)
def test_an_edited_parameter_or_kernel_is_caught(audit, scratch, path, old, new, cause):
    scratch.edit(path, old, new)
    done = audit(FIGURE)
    assert done.code == 1 and cause in done.out
    assert audit("paper/figures/noise/fig01.pdf").code == 0


def test_an_edited_verdict_is_caught(audit, scratch):
    scratch.edit("data/claims/noise.json", '"verdict": "', '"verdict": "not ')
    assert audit("data/claims/noise.json", "--json").json["state"] == "altered"


def test_a_missing_input_is_caught(audit, scratch):
    (scratch.root / TABLE).unlink()
    done = audit(FIGURE)
    assert done.code == 1 and "[missing]" in done.out


@pytest.mark.parametrize("suffix", [".png", ".pdf"])
def test_a_copy_is_traced_anywhere_and_an_altered_one_is_not(audit, tmp_path, monkeypatch, suffix):
    copy = tmp_path / f"mailed{suffix}"
    shutil.copy(FIGURE.replace(".png", suffix), copy)
    assert "a copy of paper/figures/noise/fig05" in audit(copy).out
    monkeypatch.chdir(tmp_path)
    done = audit(copy)
    assert done.code == 0 and "noise.volume = 30" in done.out

    content = bytearray(copy.read_bytes())
    content[-2000] ^= 1
    copy.write_bytes(content)
    assert audit(copy).code == 1


def test_an_edit_is_caught_though_dvc_was_made_to_record_it(audit, scratch):
    scratch.edit("pipelines/noise/theory.py", "    rows = []", "    rows = []  # edited")
    scratch.run("dvc", "commit", "--force", "noise-theory")
    assert scratch.run("dvc", "status", "--json", "noise-theory").stdout.strip() == "{}"
    done = audit("data/results/noise/theory.parquet")
    assert done.code == 1 and "pipelines/noise/theory.py has changed" in done.out


def test_a_copy_from_an_earlier_commit_is_traced_and_rebuilt(audit, scratch, tmp_path):
    copy = shutil.copy("paper/figures/noise/fig01.png", tmp_path / "old.png")
    commit = scratch.run("git", "rev-parse", "--short", "HEAD").stdout.strip()
    scratch.edit("paper/noise/fig01.py", "_LEFT = -3", "_LEFT = -4")
    assert audit("paper/figures/noise/fig01.png", "--rebuild", "--json").json["rebuilt"] is False
    scratch.run("python", "-m", "pipelines", "paper.noise.fig01")
    scratch.run("dvc", "commit", "--force", "noise-figures")
    scratch.commit("Widen the phase diagram")
    done = audit(copy, "--rebuild")
    assert done.code == 0
    assert f"as of commit {commit}" in done.out and "the same bytes" in done.out


def test_the_documented_targets(audit):
    ((_, commands),) = blocks("docs/provenance.md", "Auditing")
    for command in commands.splitlines():
        assert audit(*shlex.split(command, comments=True)[2:]).code == 0, command
    assert audit("assembly-real-mode", "--json").json["claim"]["printed"] == "ω = 0"
    assert audit("assembly-no-such-claim").code == 2
    assert audit("paper/figures/assembly/table01.csv").code == 0


def test_a_sealed_png_is_still_a_valid_png(built):
    with Image.open(built.root / FIGURE) as image:
        assert image.info["Seal"].startswith("gause-seal:")
        image.verify()


def test_a_users_table_is_audited_too(gause, tmp_path):
    api.simulate([[-1]], growth=1, volume=20, until=1, seed=7).save(tmp_path / "mine.parquet")
    done = gause("audit", tmp_path / "mine.parquet", "--json")
    assert (done.code, done.json["seed"], done.json["stage"]) == (0, 7, "gause simulate")


def test_other_files(gause, tmp_path):
    (tmp_path / "other.png").write_bytes(b"\x89PNG and nothing more")
    assert gause("audit", tmp_path / "other.png").code == 1
    assert gause("audit", tmp_path / "nothing.png").code == 2
    assert gause("audit").code == 2
