"""The words with which ecologists head their columns."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from gause.io.names import simplified


def terms_in(text: str) -> tuple[str, ...]:
    return tuple(text.split())


# What each key with one value a species is called, the surest first.
VECTORS = {
    "growth": terms_in(
        "growth growthrate growthrates r mu rate intrinsicgrowthrate rmax intercept const"
    ),
    "growth_se": terms_in("growthse rse se stderr sd"),
    "self_limitation": terms_in("selflimitation selfinteraction selfinteractions diagonal"),
    "capacity": terms_in("capacity carryingcapacity k capacities"),
    "immigration": terms_in("immigration immigrationrate"),
    "initial": terms_in("initial density abundance x0 n0 biomass"),
    "birth": terms_in("birth birthrate births"),
    "death": terms_in("death deathrate deaths mortality"),
    "dispersal": terms_in("dispersal dispersalrate"),
    "allee": terms_in("allee alleethreshold"),
    "noise": terms_in("noise"),
    "extinct_below": terms_in("extinctbelow"),
    "invasion_weights": terms_in("invasionweights"),
}
_PARAMETERS = {term for terms in VECTORS.values() for term in terms}
# These mean a parameter only where it is asked for: S and G are as likely to be species.
VECTORS |= {
    "fecundity": terms_in("fecundity lambda λ lambdai lam"),
    "germination": terms_in("germination germinationrate germ g gi"),
    "survival": terms_in("survival seedsurvival surv s si"),
}

AFFECTED = terms_in(
    "affected target focal recipient receiver to receiving responder responding response "
    "influenced impacted acceptor invader phytometer destination dest sink on onto"
)
SOURCE = terms_in(
    "source from competitor neighbour neighbor donor actor affecting affector effector acting "
    "influencer influencing sender emitter driver cause regulator partner resident background "
    "origin src by competitors neighbours neighbors neigh comp competing interactor"
)
# These place a value in the matrix, but do not say who is affected.
ROW, COLUMN = terms_in("row i"), terms_in("column j col")
VALUE = terms_in("value alpha interaction coefficient effect strength estimate weight")
ALSO_VALUE = terms_in("coef coeff aij alphaij beta magnitude mean median val est values flow")

NAMES = terms_in(
    "species sp spp taxon taxa strain strains isolate otu asv name names id ids code label labels "
    "index idx rowname rownames genus genotype clone taxid patch patches site sites"
)
UNCERTAINTY = terms_in(
    "se sd std stdv stdev stderr sem err error var variance ci lower upper lwr upr lo hi low high "
    "p pval pvalue significance rhat ess uncertainty precision accuracy"
)
STANDARD_ERROR = terms_in("se sd std stderr stderror sem stdv stdev stddev err error deviation")
DESIGN = terms_in(
    "year plot block replicate rep n count rank treatment trial run draw day date time"
)
REMARKS = terms_in("note notes comment comments remark remarks ref refs reference references")
SUMMARIES = terms_in("total totals sum")


@lru_cache(maxsize=2**14)
def stem(heading: str) -> str:
    """A heading without its unit, case and punctuation: "Growth rate (1/d)" is "growthrate"."""
    return simplified(re.sub(r"(?<=\S)\s*[(\[].*", "", heading))


@lru_cache(maxsize=2**14)
def words(heading: str) -> tuple[str, ...]:
    """Its parts, in lower case: "sourceTaxon_2" has source, taxon and 2."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)
    return tuple(re.findall(r"[^\W\d_]+|\d+", spaced.casefold()))


def mentions(heading: str, terms: Iterable[str]) -> bool:
    """Whether a heading is one of `terms`, or has one among its words."""
    return not {stem(heading), *words(heading)}.isdisjoint(terms)


def is_name_heading(heading: str) -> bool:
    """Such as "strain" or "species_id", but not "sp1" or "species A", which are names."""
    parts = words(heading)
    return any(part in NAMES for part in parts) and all(
        part in NAMES or part in ("no", "number") for part in parts
    )


def is_parameter(heading: str) -> bool:
    return stem(heading) in _PARAMETERS


def is_intercept(heading: str) -> bool:
    return stem(heading) in ("intercept", "const")


def marks_parameter(cell: str, heading: str, terms: Iterable[str]) -> bool:
    """Whether a cell says that its row holds one of `terms`. Under "fertiliser", K does not."""
    kinds = ("parameter", "parameters", "param", "par", "type", "kind", "term", "variable")
    return stem(cell) in terms and (len(stem(cell)) > 2 or mentions(heading, kinds))


def is_aside(heading: str) -> bool:
    """Whether it heads numbers about an estimate or an experiment, rather than the estimate."""
    return mentions(heading, UNCERTAINTY) or stem(heading) in DESIGN + REMARKS


def is_familiar(heading: str) -> bool:
    """Whether it is surely a heading, and neither a name nor a unit."""
    usual = AFFECTED + SOURCE + VALUE + terms_in("x y lat lon latitude longitude")
    return is_name_heading(heading) or is_parameter(heading) or stem(heading) in usual


def error_columns(titles: Sequence[str]) -> list[int]:
    """Those headed like standard errors. A sampler's error of the mean is not the estimate's."""
    found = [k for k, title in enumerate(titles) if mentions(title, STANDARD_ERROR)]
    of_sampling = ("mean", "mcse", "mc", "naive", "series", "ess")
    return [k for k in found if not mentions(titles[k], of_sampling)] or found
