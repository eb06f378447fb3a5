import os
from pathlib import Path

import pytest

from tests.conftest import once
from tests.support.browser import Visitor, files_served


@pytest.fixture(scope="session")
def site(tmp_path_factory, built):
    """That of the small compendium, or the folder that GAUSE_SITE names."""
    if named := os.environ.get("GAUSE_SITE"):
        return Path(named).resolve()
    return once(tmp_path_factory, "site", lambda x: built.run("python", "-m", "dashboards.site", x))


@pytest.fixture(scope="session")
def site_address(site):
    with files_served(site) as address:
        yield address


@pytest.fixture
def reader(browser, site_address):
    """A request for anything outside the site's folder is one of its complaints."""
    visitor = Visitor(browser, site_address)
    yield visitor
    visitor.leave()
