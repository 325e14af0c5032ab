"""Every link and picture in the manual leads somewhere, and every page can be reached from the README."""

import re

import pytest

from tests.samples import ROOT

PAGES = [*ROOT.glob("README*.md"), *(ROOT / "docs").glob("*.md")]
LINK = re.compile(r'\]\(([^)\s]+)\)|src="([^"]+)"')


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.MULTILINE | re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return [re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings]


def links(page):
    for link in map("".join, LINK.findall(prose(page))):
        path, _, anchor = link.partition("#")
        if "://" not in path:
            yield link, (page.parent / path).resolve() if path else page, anchor


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_link_has_one_target(page):
    broken = [
        link
        for link, target, anchor in links(page)
        if not target.exists() or (anchor and anchors(target).count(anchor) != 1)
    ]
    assert not broken


def test_the_readme_leads_to_every_page():
    assert set(PAGES) - {target for _, target, _ in links(ROOT / "README.md")} == {ROOT / "README.md"}
