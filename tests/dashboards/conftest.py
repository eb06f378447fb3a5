import os

import pytest

from tests.support.browser import Visitor, served


@pytest.fixture(scope="session")
def address(request):
    """A server over the small compendium, or the running one that GAUSE_DASHBOARD names."""
    if running := os.environ.get("GAUSE_DASHBOARD"):
        yield running
        return
    built = request.getfixturevalue("built")
    with served(built.root, built.commands) as address:
        yield address


@pytest.fixture
def visitor(browser, address):
    visitor = Visitor(browser, address)
    yield visitor
    visitor.leave()
