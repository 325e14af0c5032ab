from playwright.sync_api import expect

from tests.browser.project import RC


def test_the_administrator_downloads_a_backup_that_is_whole(open_office, project, tarama):
    project.add(RC)
    page = open_office(project, "data")
    with page.expect_download() as started:
        page.get_by_role("link", name="Download a backup").click()
    assert started.value.suggested_filename.startswith("tarama-20")
    assert "is whole" in tarama("restore", started.value.path(), "--check").err
    page.reload()
    expect(page.get_by_text("Last backup:")).to_be_visible()
