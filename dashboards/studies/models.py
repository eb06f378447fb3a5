"""Each study's model in a few lines, with its symbols named. The texts are HTML."""

from typing import NamedTuple


class Model(NamedTuple):
    opening: str
    equations: list[str]
    symbols: dict[str, str]


_COMPETITORS = [
    "births: <i>r</i>⁺ <i>n<sub>i</sub></i> + <i>μ</i>",
    "deaths: <i>r</i>⁻ <i>n<sub>i</sub></i> + <i>r n<sub>i</sub></i> (<i>n<sub>i</sub></i> + "
    "<i>ρ</i> Σ<sub><i>j</i>≠<i>i</i></sub> <i>n<sub>j</sub></i>) / <i>K</i>",
]
_OF_COMPETITORS = {
    "n<sub>i</sub>": "individuals of species <i>i</i>",
    "r⁺, r⁻": "birth and death rates, whose difference is <i>r</i>",
    "μ": "immigrants of each species per unit of time",
    "K": "carrying capacity of a species alone",
    "ρ": "overlap: harm from another species over harm from one's own",
    "S": "number of species",
}

MODELS = {
    "noise": Model(
        "Species interact at random. Individuals are born and die one at a time: positive terms "
        "are births and negative ones deaths. In a large habitat they follow the ODE",
        [
            "d<i>x<sub>i</sub></i>/d<i>t</i> = <i>x<sub>i</sub></i> (1 − <i>x<sub>i</sub></i> + "
            "Σ<sub><i>j</i>≠<i>i</i></sub> <i>α<sub>ij</sub> x<sub>j</sub></i>)"
        ],
        {
            "x<sub>i</sub>": "abundance: individuals over the volume <i>V</i>",
            "α<sub>ij</sub>": "effect of species <i>j</i> on <i>i</i>, drawn once",
            "μ, σ²": "mean and variance of the effects, times the number of species",
            "Γ": "correlation of <i>α<sub>ij</sub></i> with <i>α<sub>ji</sub></i>",
            "φ, M": "share of species that survive, and mean abundance",
        },
    ),
    "similarity": Model(
        "Equal competitors share an island, which immigrants reach from a pool. Without chance "
        "they would coexist at any overlap below 1. Each gains and loses individuals at the rates",
        _COMPETITORS,
        _OF_COMPETITORS,
    ),
    "cascade": Model(
        "Without chance, equal competitors all coexist up to an overlap of 1, where all but one "
        "vanish together. Here each gains and loses individuals, one at a time, at the rates",
        _COMPETITORS,
        _OF_COMPETITORS,
    ),
    "assembly": Model(
        "Trophic levels stand on one resource. Invaders arrive one by one, and a species that "
        "falls below the density <i>n<sub>c</sub></i> is lost. The growth rates per capita are",
        [
            "level <i>ℓ</i>: −<i>α</i> + <i>γ</i>₊ <i>N</i><sub><i>ℓ</i>−1</sub> − (1 − <i>ρ</i>) "
            "<i>n</i> − <i>ρ N<sub>ℓ</sub></i> − <i>γ</i>₋ <i>N</i><sub><i>ℓ</i>+1</sub>",
            "resource: <i>R</i> − <i>N</i>₀ − <i>γ</i>₋ <i>N</i>₁",
        ],
        {
            "n, N<sub>ℓ</sub>": "density of one species, and of all on level <i>ℓ</i>",
            "R": "the resource's density when nothing eats it",
            "γ₊, γ₋": "a predator's gain, and its prey's loss",
            "ρ": "competition within a level",
            "α": "death rate",
        },
    ),
    "dispersal": Model(
        "Two species compete in each patch. At random times a share of one jumps from a patch to "
        "the others. The <em>mean field</em> replaces those jumps by their steady average flow.",
        [
            "d<i>X<sub>ij</sub></i>/d<i>t</i> = <i>X<sub>ij</sub></i> [<i>r<sub>j</sub></i> (1 − "
            "<i>X<sub>ij</sub></i>/<i>K<sub>j</sub></i>) + <i>λ<sub>jk</sub> X<sub>ik</sub></i>]",
            "a jump from <i>s</i>: <i>X<sub>ij</sub></i> gains "
            "<i>ε<sub>is</sub> X<sub>sj</sub></i>",
        ],
        {
            "X<sub>ij</sub>": "biomass of species <i>j</i> in patch <i>i</i>",
            "r<sub>j</sub>, K<sub>j</sub>": "growth rate and carrying capacity",
            "λ<sub>jk</sub>": "effect of the other species, <i>k</i>; negative",
            "b<sub>j</sub>": "jumps from each patch per unit of time",
            "ε<sub>is</sub>": "share of patch <i>s</i> that a jump brings to <i>i</i>",
        },
    ),
    "synthesis": Model(
        "The papers' communities are run as whole individuals, which are born, die and move "
        "between patches one at a time. In large patches they follow",
        [
            "d<i>x<sub>i</sub></i>/d<i>t</i> = <i>x<sub>i</sub></i> (<i>r<sub>i</sub></i> + "
            "Σ<sub><i>j</i></sub> <i>α<sub>ij</sub> x<sub>j</sub></i>) + <i>m</i> "
            "(<i>y<sub>i</sub></i> − <i>x<sub>i</sub></i>)"
        ],
        {
            "x<sub>i</sub>, y<sub>i</sub>": "abundance in a patch, and its mean in the others",
            "V": "volume: individuals at an abundance of 1",
            "m": "migration: the rate at which an individual leaves",
            "α<sub>ij</sub>": "effect of species <i>j</i> on <i>i</i>",
            "σ², Γ": "variance of the effects, and correlation of the two in a pair",
        },
    ),
}


def model_markup(study: str) -> str:
    model = MODELS[study]
    equations = "".join(f'<p class="equation">{each}</p>' for each in model.equations)
    symbols = "".join(
        f"<dt><i>{symbol}</i></dt><dd>{meaning}</dd>" for symbol, meaning in model.symbols.items()
    )
    return (
        '<section class="model" aria-label="The model">'
        f"<div><p><strong>The model.</strong> {model.opening}</p>{equations}</div>"
        f"<dl>{symbols}</dl></section>"
    )
